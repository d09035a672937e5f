package io.meshwright.maven.report;

import io.meshwright.compiler.check.LimitCheck;
import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Reflection;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How much of a profile's limit a shader uses. */
record LimitUse(Limit limit, long used, long allowed) {
  /** More than any shader can declare. */
  private static final long UNLIMITED = 1L << 40;

  /**
   * Returns the uses that are not zero. A use is found as the least limit that the build's check
   * accepts, so that no rule of counting is written twice.
   */
  static List<LimitUse> measure(Reflection shader, Profile profile) {
    Map<Limit, Long> open = new EnumMap<>(Limit.class);
    profile
        .limits()
        .forEach((limit, value) -> open.put(limit, isGranularity(limit) ? value : UNLIMITED));
    List<LimitUse> uses = new ArrayList<>();
    for (Limit limit : open.keySet()) {
      if (!isMeasured(limit) || fits(shader, open, limit, 0)) {
        continue;
      }
      long enough = 1;
      while (enough < UNLIMITED && !fits(shader, open, limit, enough)) {
        enough *= 2;
      }
      long tooLittle = enough / 2;
      while (enough - tooLittle > 1) {
        long middle = (tooLittle + enough) / 2;
        if (fits(shader, open, limit, middle)) {
          enough = middle;
        } else {
          tooLittle = middle;
        }
      }
      uses.add(new LimitUse(limit, enough, profile.get(limit, 0)));
    }
    return uses;
  }

  private static boolean fits(Reflection shader, Map<Limit, Long> open, Limit limit, long value) {
    Map<Limit, Long> limits = new EnumMap<>(open);
    limits.put(limit, value);
    return LimitCheck.check(shader, new Profile("", limits)).isEmpty();
  }

  private static boolean isGranularity(Limit limit) {
    return limit.name().endsWith("GRANULARITY");
  }

  /** Returns whether a shader's declaration tells its use, which elsewhere depends on the data. */
  static boolean isMeasured(Limit limit) {
    return !isGranularity(limit)
        && !limit.name().contains("GROUPS")
        && limit != Limit.LAYERS
        && limit != Limit.VIEWPORTS;
  }

  /** Returns whether going over costs speed only. */
  boolean isAdvice() {
    return limit.name().startsWith("PREFERRED");
  }

  boolean isOver() {
    return used > allowed;
  }

  double share() {
    return (double) used / allowed;
  }

  /**
   * Returns the name for people, which a limit shares with its counterpart in VK_NV_mesh_shader.
   */
  String label() {
    String name = limit.name().replaceFirst("^(NV_)?((TASK|MESH|COMPUTE)_)?", "");
    return switch (name) {
      case "SIZE_X", "SIZE_Y", "SIZE_Z" ->
          "Workgroup size, " + name.substring(5).toLowerCase(Locale.ROOT);
      case "INVOCATIONS" -> "Invocations";
      case "VERTICES" -> "Output vertices";
      case "PRIMITIVES" -> "Output primitives";
      case "PAYLOAD" -> "Payload bytes";
      case "SHARED" -> "Shared bytes";
      case "PAYLOAD_AND_SHARED" -> "Payload and shared bytes";
      case "OUTPUT_MEMORY" -> "Output bytes";
      case "PAYLOAD_AND_OUTPUT" -> "Payload and output bytes";
      case "MEMORY" -> "Total memory bytes";
      case "FRAGMENT_INPUT_COMPONENTS" -> "Fragment input components";
      case "COLORS" -> "Colour outputs";
      case "PUSH_BYTES" -> "Push constant bytes";
      case "SETS" -> "Descriptor sets";
      default ->
          isAdvice()
              ? "Invocations, preferred"
              : name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }
}
