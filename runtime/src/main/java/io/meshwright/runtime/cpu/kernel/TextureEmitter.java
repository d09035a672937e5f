package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.cpu.texture.Sampling;
import io.meshwright.runtime.driver.BoundTexture;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes the reads and measurements of textures, as calls of {@link Sampling}. */
final class TextureEmitter {
  private static final String TEXTURE = Type.getDescriptor(BoundTexture.class);

  private final Bytecode code;
  private final Reflection reflection;
  private final Homes homes;

  TextureEmitter(Bytecode code, Reflection reflection, Homes homes) {
    this.code = code;
    this.reflection = reflection;
    this.homes = homes;
  }

  static TextureKind kind(Reflection reflection, Place texture) {
    return reflection.resources().textures().get(texture.memory().index()).kind();
  }

  /** Writes a sample that is not implicit. */
  void sample(Stmt.Sample sample) {
    TextureKind kind = kind(reflection, sample.texture());
    String method =
        switch (sample.mode()) {
          case LOD -> kind == TextureKind.CUBE ? "cubeLod" : "lod";
          case GRADIENT -> kind == TextureKind.CUBE ? "cubeGrad" : "grad";
          case FETCH -> "fetch";
          case IMPLICIT -> throw new IllegalArgumentException("No kernel code for " + sample);
        };
    ValueType type = sample.coordinates().get(0).type();
    List<Value> arguments = new ArrayList<>(sample.coordinates());
    if (kind == TextureKind.FLAT) {
      arguments.add(Const.zero(type));
    }
    arguments.addAll(sample.levels());
    texture(sample.texture());
    arguments.forEach(code::push);
    code.field("texel", float[].class);
    String parameters = Bytecode.type(type).getDescriptor().repeat(arguments.size());
    code.callStatic(Sampling.class, method, "(" + TEXTURE + parameters + "[F)V");
    code.address(homes.ofMemory(sample.result()));
    code.field("texel", float[].class);
    code.callStatic(Words.class, "setTexel", "([II[F)V");
  }

  /** Pushes a measure. */
  void size(Expr.TextureSize size) {
    Expr.TextureSize.Extent extent = size.extent();
    boolean ofLevel =
        extent == Expr.TextureSize.Extent.WIDTH || extent == Expr.TextureSize.Extent.HEIGHT;
    texture(size.texture());
    if (ofLevel) {
      code.push(size.level());
    }
    String method = extent.name().toLowerCase(Locale.ROOT);
    code.callStatic(Sampling.class, method, "(" + TEXTURE + (ofLevel ? "I)I" : ")I"));
  }

  private void texture(Place place) {
    code.field("textures", BoundTexture[].class);
    code.push(place.path().get(0));
    code.plus(first(reflection, place));
    code.aload(InstructionAdapter.OBJECT_TYPE);
  }

  /** Returns where the elements of a binding start among the textures of a kernel. */
  static int first(Reflection reflection, Place place) {
    return reflection.resources().textures().stream()
        .limit(place.memory().index())
        .mapToInt(Resources.TextureBinding::count)
        .sum();
  }
}
