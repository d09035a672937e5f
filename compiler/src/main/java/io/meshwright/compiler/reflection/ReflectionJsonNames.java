package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;

/** How constants are spelled in the stored form, so that renaming one does not change it. */
final class ReflectionJsonNames {
  private ReflectionJsonNames() {}

  static String stage(Stage stage) {
    return switch (stage) {
      case TASK -> "task";
      case MESH -> "mesh";
      case FRAGMENT -> "fragment";
      case VERTEX -> "vertex";
      case COMPUTE -> "compute";
    };
  }

  static String mode(OutputMode mode) {
    return switch (mode) {
      case POINTS -> "points";
      case LINES -> "lines";
      case TRIANGLES -> "triangles";
    };
  }

  static String layout(Layout layout) {
    return switch (layout) {
      case STD140 -> "std140";
      case STD430 -> "std430";
      case SCALAR -> "scalar";
    };
  }

  static String scalar(DataType.Scalar scalar) {
    return switch (scalar) {
      case BOOLEAN -> "bool32";
      case BYTE -> "int8";
      case SHORT -> "int16";
      case CHAR -> "uint16";
      case INT -> "int32";
      case LONG -> "int64";
      case HALF -> "float16";
      case FLOAT -> "float32";
      case DOUBLE -> "float64";
    };
  }

  static String role(Varying.Role role) {
    return switch (role) {
      case USER -> "user";
      case POSITION -> "position";
      case POINT_SIZE -> "pointSize";
      case CLIP_DISTANCE -> "clipDistance";
      case CULL_DISTANCE -> "cullDistance";
      case PRIMITIVE_ID -> "primitiveId";
      case LAYER -> "layer";
      case VIEWPORT_INDEX -> "viewportIndex";
      case VIEWPORT_MASK -> "viewportMask";
      case CULL_PRIMITIVE -> "cullPrimitive";
    };
  }

  static String interpolation(Varying.Interpolation interpolation) {
    return switch (interpolation) {
      case SMOOTH -> "smooth";
      case NO_PERSPECTIVE -> "noperspective";
      case FLAT -> "flat";
    };
  }

  static String texture(TextureKind kind) {
    return switch (kind) {
      case FLAT -> "2d";
      case ARRAY -> "2dArray";
      case CUBE -> "cube";
    };
  }
}
