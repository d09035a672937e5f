package demo.app;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.runtime.RenderTarget;
import demo.library.Screen;
import demo.library.Tones;
import io.meshwright.dsl.math.Vec4;
import demo.library.*;
import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;
import io.meshwright.runtime.*;

public class Main {
  @FragmentShader
  record Paint(float step) {
    Vec4 main() {
      return Tones.ramp(step);
    }
  }

  @Pipeline(mesh = Screen.class, fragment = Paint.class)
  interface Scene {}

  public static void main(String[] arguments) {
    try (Device device = Device.open(Backend.valueOf(arguments[0]))) {
      RenderTarget target = device.renderTarget(8, 8);
      ScenePipeline scene = ScenePipeline.create(device);
      var paint = new Paint(0.2f);
      device.render(target, pass -> scene.bind(pass, new Screen(0.5f), paint).drawMeshTasks(1, 1, 1));
      System.out.printf("%08x%n", target.read().argb(4, 4));
    }
  }
}
