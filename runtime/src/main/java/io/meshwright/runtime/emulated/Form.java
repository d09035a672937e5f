package io.meshwright.runtime.emulated;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.driver.ShaderCode;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** A shader that exists only as SPIR-V, which is all that the inner driver reads. */
final class Form implements ShaderCode {
  private final Class<?> type;
  private final Reflection reflection;
  private final byte[] spirv;
  private final List<Integer> specialization;

  Form(Class<?> type, Reflection reflection, byte[] spirv, List<Integer> specialization) {
    this.type = type;
    this.reflection = reflection;
    this.spirv = spirv;
    this.specialization = specialization;
  }

  /** Returns a stored variant of a shader, which has the given interface. */
  static Form of(ShaderCode shader, Variant variant, Reflection reflection) {
    return new Form(
        shader.type(),
        reflection,
        shader.spirv(variant),
        reflection.resources().specialized().isEmpty() ? List.of() : shader.specialization());
  }

  @Override
  public Class<?> type() {
    return type;
  }

  @Override
  public Reflection reflection() {
    return reflection;
  }

  @Override
  public byte[] spirv() {
    return spirv;
  }

  @Override
  public byte[] spirv(Variant variant) {
    if (variant != Variant.PLAIN) {
      throw onlySpirv();
    }
    return spirv;
  }

  @Override
  public List<Integer> specialization() {
    return specialization;
  }

  @Override
  public MethodHandles.Lookup lookup() {
    throw onlySpirv();
  }

  @Override
  public Shader ir() {
    throw onlySpirv();
  }

  private IllegalStateException onlySpirv() {
    return new IllegalStateException(reflection.className() + " has only its plain SPIR-V here.");
  }
}
