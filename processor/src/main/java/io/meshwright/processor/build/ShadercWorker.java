package io.meshwright.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.system.MemoryUtil.memUTF8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.lwjgl.util.shaderc.Shaderc;

/**
 * The program behind {@link SpirvCompiler}. It answers requests on standard input until that is
 * closed. A request is a shaderc shader kind and the GLSL; a reply is a status and the SPIR-V or
 * the error text. It may use no class but the JDK's and LWJGL's.
 */
final class ShadercWorker {
  // Unlikely values, so that stray output is not taken for a reply.
  static final int COMPILED = 0x4d57_0001;
  static final int REFUSED = 0x4d57_0002;

  /** Device limits are the compiler's to check, with better messages; shaderc's are in the way. */
  private static final int NO_LIMIT = 1 << 20;

  private static final int[] LIMITS = {
    Shaderc.shaderc_limit_max_mesh_output_vertices_ext,
    Shaderc.shaderc_limit_max_mesh_output_primitives_ext,
    Shaderc.shaderc_limit_max_mesh_work_group_size_x_ext,
    Shaderc.shaderc_limit_max_mesh_work_group_size_y_ext,
    Shaderc.shaderc_limit_max_mesh_work_group_size_z_ext,
    Shaderc.shaderc_limit_max_task_work_group_size_x_ext,
    Shaderc.shaderc_limit_max_task_work_group_size_y_ext,
    Shaderc.shaderc_limit_max_task_work_group_size_z_ext,
    Shaderc.shaderc_limit_max_mesh_output_vertices_nv,
    Shaderc.shaderc_limit_max_mesh_output_primitives_nv,
    Shaderc.shaderc_limit_max_mesh_work_group_size_x_nv,
    Shaderc.shaderc_limit_max_mesh_work_group_size_y_nv,
    Shaderc.shaderc_limit_max_mesh_work_group_size_z_nv,
    Shaderc.shaderc_limit_max_task_work_group_size_x_nv,
    Shaderc.shaderc_limit_max_task_work_group_size_y_nv,
    Shaderc.shaderc_limit_max_task_work_group_size_z_nv,
    Shaderc.shaderc_limit_max_compute_work_group_size_x,
    Shaderc.shaderc_limit_max_compute_work_group_size_y,
    Shaderc.shaderc_limit_max_compute_work_group_size_z,
  };

  private final long compiler = Shaderc.shaderc_compiler_initialize();
  private final long plainOptions = options(false);
  private final long debugOptions = options(true);
  private final ByteBuffer fileName = memUTF8("glsl");
  private final ByteBuffer entryPoint = memUTF8("main");

  private ShadercWorker() {}

  private static long options(boolean debugInfo) {
    long options = Shaderc.shaderc_compile_options_initialize();
    // SPIR-V 1.6, the default for Vulkan 1.3, would need maintenance4 for the workgroup size.
    Shaderc.shaderc_compile_options_set_target_env(
        options, Shaderc.shaderc_target_env_vulkan, Shaderc.shaderc_env_version_vulkan_1_2);
    for (int limit : LIMITS) {
      Shaderc.shaderc_compile_options_set_limit(options, limit, NO_LIMIT);
    }
    if (debugInfo) {
      Shaderc.shaderc_compile_options_set_generate_debug_info(options);
    }
    return options;
  }

  /** Serves the process that started this one. */
  public static void main(String[] arguments) {
    try {
      new ShadercWorker().serve(new DataInputStream(System.in), new DataOutputStream(System.out));
    } catch (IOException | RuntimeException | LinkageError e) {
      System.err.println(e.getCause() == null ? e : e.getCause());
      System.exit(1);
    }
  }

  private void serve(DataInputStream in, DataOutputStream out) throws IOException {
    // The first compilation builds glslang's tables, which can be done while javac is still busy.
    byte[] warmUp = "#version 460\nvoid main() {}".getBytes(UTF_8);
    Shaderc.shaderc_result_release(compile(Shaderc.shaderc_fragment_shader, plainOptions, warmUp));
    while (true) {
      int kind;
      try {
        kind = in.readInt();
      } catch (EOFException done) {
        return;
      }
      long result = compile(kind, in.readBoolean() ? debugOptions : plainOptions, readBytes(in));
      if (Shaderc.shaderc_result_get_compilation_status(result)
          == Shaderc.shaderc_compilation_status_success) {
        ByteBuffer code = requireNonNull(Shaderc.shaderc_result_get_bytes(result));
        byte[] bytes = new byte[code.remaining()];
        code.get(bytes);
        out.writeInt(COMPILED);
        writeBytes(out, bytes);
      } else {
        String log = String.valueOf(Shaderc.shaderc_result_get_error_message(result));
        out.writeInt(REFUSED);
        writeBytes(out, log.getBytes(UTF_8));
      }
      Shaderc.shaderc_result_release(result);
    }
  }

  private long compile(int kind, long options, byte[] glsl) {
    // The overloads that take a CharSequence copy it onto LWJGL's 64 KB stack.
    ByteBuffer source = memAlloc(glsl.length).put(glsl).flip();
    try {
      return Shaderc.shaderc_compile_into_spv(
          compiler, source, kind, fileName, entryPoint, options);
    } finally {
      memFree(source);
    }
  }

  static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
    out.flush();
  }

  static byte[] readBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
