package io.meshwright.examples.stereo;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Backdrop;

/** Shows the two layers of a texture side by side, as through the lenses of a headset. */
@Pipeline(mesh = Backdrop.class, fragment = Lenses.class)
@FragmentShader
record Lenses(Texture2DArray views) {
  Vec4 main(Backdrop.Ray in) {
    int eye = in.screen().x() < 0 ? 0 : 1;
    Vec2 at = in.screen().withX(2 * (in.screen().x() - eye) + 1);
    Vec2 bent = at.mul(0.9f + 0.12f * at.lengthSquared());
    Vec3 seen = views.sampleLod(bent.mul(0.5f).add(0.5f), eye, 0).xyz();
    Vec2 squares = bent.mul(bent);
    float inside = Scalars.smoothstep(0, 0.08f, 0.9f - squares.length());
    return new Vec4(new Vec3(0.005f, 0.006f, 0.012f).mix(seen, inside), 1);
  }
}
