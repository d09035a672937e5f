package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compile_into_spv;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compiler_initialize;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compiler_release;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_compute_shader;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_bytes;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_get_error_message;
import static org.lwjgl.util.shaderc.Shaderc.shaderc_result_release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The build fixes shaderc's version, so its output is the same on every machine. */
class CommandConverterTest {
  private static final String SOURCE = "convert-commands.comp";

  @Test
  void theStoredSpirvIsThatOfTheGlsl() throws IOException {
    byte[] fresh;
    try (InputStream in = CommandConverter.class.getResourceAsStream(SOURCE)) {
      fresh = compile(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
    Path copy = Files.createDirectories(Path.of("target")).resolve(CommandConverter.SPIRV);
    Files.write(copy, fresh);
    assertThat(CommandConverter.spirv())
        .withFailMessage(
            "The stored SPIR-V is out of date. Put %s beside %s.", copy.toAbsolutePath(), SOURCE)
        .isEqualTo(fresh);
  }

  private static byte[] compile(String glsl) {
    long compiler = shaderc_compiler_initialize();
    long result =
        shaderc_compile_into_spv(compiler, glsl, shaderc_compute_shader, SOURCE, "main", 0);
    try {
      assertThat(shaderc_result_get_error_message(result)).isEmpty();
      ByteBuffer bytes = shaderc_result_get_bytes(result);
      byte[] spirv = new byte[bytes.remaining()];
      bytes.get(spirv);
      return spirv;
    } finally {
      shaderc_result_release(result);
      shaderc_compiler_release(compiler);
    }
  }
}
