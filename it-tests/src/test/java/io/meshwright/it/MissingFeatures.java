package io.meshwright.it;

import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/**
 * Skips a test that SwiftShader refuses for a feature or a limit that it is known to lack. Every
 * other failure stands, and lavapipe runs all tests.
 */
final class MissingFeatures implements TestExecutionExceptionHandler {
  /** As {@code vulkaninfo} shows them. The limit is 256. */
  private static final List<String> OF_SWIFTSHADER =
      List.of(
          "shaderInt64",
          "shaderFloat64",
          "storageBuffer8BitAccess",
          "storageBuffer16BitAccess",
          "uniformAndStorageBuffer8BitAccess",
          "uniformAndStorageBuffer16BitAccess",
          "storagePushConstant8",
          "storagePushConstant16",
          "shaderOutputLayer",
          "shaderOutputViewportIndex",
          "multiViewport",
          "shaderDrawParameters",
          "maxComputeWorkGroupSize",
          "maxComputeWorkGroupInvocations");

  /** Skips the rest of a test on SwiftShader, which lacks something that Vulkan requires. */
  static void endOnSwiftShader(Device device, String feature) {
    if (device.name().contains("SwiftShader")) {
      Assumptions.abort("SwiftShader lacks " + feature);
    }
  }

  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable thrown)
      throws Throwable {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof DeviceException && message.contains("SwiftShader")) {
      for (String feature : OF_SWIFTSHADER) {
        if (Pattern.compile("\\b" + feature + "\\b").matcher(message).find()) {
          Assumptions.abort("SwiftShader lacks " + feature);
        }
      }
    }
    throw thrown;
  }
}
