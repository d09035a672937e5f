package io.meshwright.compiler.diagnostic;

/**
 * Every error that the compiler reports. Numbers from 100 are about declarations, from 300 about
 * code, and from 500 about pipelines; {@link CheckProblem} has the rest.
 */
public enum ShaderProblem implements Problem {
  MISSING_CLASS(
      100, "The class file of %s was not found. Put its jar or folder on the class path."),
  UNREADABLE_CLASS(101, "The class file of %s cannot be read: %s."),
  STAGE_ANNOTATION(
      102,
      "%s must have exactly one of @TaskShader, @MeshShader, @VertexShader,"
          + " @FragmentShader and @ComputeShader."),
  SHADER_CLASS(
      103, "%s cannot be a shader: %s. Make it a record, or a final class with final fields."),
  MAIN_METHOD(104, "%s must have exactly one method named main that is not static; it has %d."),
  RETURN_TYPE(105, "main of a %s shader must return %s, not %s."),
  PARAMETER(106, "main of a %s shader cannot take %s. It may take %s."),
  REPEATED_PARAMETER(107, "main takes more than one %s. Remove this one."),
  MISSING_PARAMETER(108, "main must take %s."),
  WORKGROUP(
      109, "A workgroup has one to three positive sizes and at most %,d invocations, not %s."),
  OUTPUT_COUNT(110, "%s must be from 1 to %,d, not %,d."),
  NOT_DATA(111, "%s cannot be kept in device memory: %s."),
  ARRAY_LENGTH(
      112,
      "The array %s needs a fixed size: give it @Length(%s). For data of any size, use a"
          + " Storage, an IntStorage or a FloatStorage."),
  TYPE_ARGUMENT(113, "%s needs a record that is not generic as its type argument."),
  ACCESSOR(
      114,
      "The accessor %s() does more than return its component, but shaders see the stored"
          + " component. Give the method another name."),
  POSITION(115, "%s must have %s; it has %d."),
  VARYING_TYPE(116, "%s cannot pass between stages: %s."),
  MISPLACED_ANNOTATION(117, "@%s does not apply to %s: %s."),
  BINDING(118, "%s cannot be at set %d, binding %d: %s."),
  PUSH_OFFSET(119, "The push offset %d of %s is not allowed: %s."),
  SHARED_TYPE(120, "%s cannot be in %s: %s."),

  UNSUPPORTED_CALL(300, "A shader cannot call %s. %s."),
  UNSUPPORTED_CODE(301, "A shader cannot use %s. %s."),
  RECURSION(
      302,
      "%s calls itself to a depth that is not a small constant, and a GPU has no call"
          + " stack. Write it as a loop."),
  MUTABLE_STATIC(
      303,
      "%s is static state that can change, and a shader cannot %s it. Make it a"
          + " constant, or pass it in as a component of the shader."),
  CATCH(304, "A shader cannot catch exceptions. Test for the condition instead."),
  DYNAMIC_LENGTH(
      305,
      "The length of this array is known only at run time. Give it a constant"
          + " length that is large enough, or use a Storage."),
  AMBIGUOUS_OBJECT(
      306,
      "Which mutable %s this is depends on the path taken, and other references"
          + " share it. Use a record, or create one object beforehand and change its contents."),
  IDENTITY(
      307,
      "This compares the identity of two %s objects, which a shader keeps only as values."
          + " Compare them with equals."),
  READ_ONLY(308, "%s is read-only here: %s."),
  STORED_REFERENCE(309, "%s cannot be stored in %s: %s."),
  NULL_TEST(
      310,
      "A record in %s is kept by value, so it cannot be tested for null. Keep a flag"
          + " beside it."),
  NEVER_RETURNS(311, "Every path through %s throws or never ends."),
  TOO_LARGE(312, "%s is too large to compile: it exceeds %,d %s. %s."),
  MISSING_MEMBER(
      313, "%s does not exist. Recompile against the classes that are on the class path."),
  UNBOUNDED_OBJECTS(
      314,
      "This loop links objects to a depth that is known only at run time. Use an"
          + " array of constant length."),

  TOO_DEEP(
      315,
      "%s nests its calls and branches too deeply to compile. Flatten them, or give the"
          + " compiler a larger stack with -Xss."),

  UNREADABLE_INPUT(
      316,
      "A fragment shader cannot read the @%s %s. Pass the value again, as a"
          + " component without the annotation."),

  WRONG_STAGE(500, "%s is a %s shader, but it is given as the %s stage."),
  INTERFACE_MISMATCH(501, "%s takes %s as its %s, but %s gives %s."),
  BINDING_CLASH(502, "%s and %s are both at set %d, binding %d. Move one with @Binding."),
  PUSH_CLASH(
      503,
      "The push constants of %s (bytes %d to %d) and of %s (bytes %d to %d) overlap."
          + " Move one range with @Push(offset = ...)."),
  DRAW_INDEX(
      504,
      "%s calls drawIndex, but Vulkan gives it to the first stage only. Call it in %s, and"
          + " pass it in the payload.");

  private final int number;
  private final String template;

  ShaderProblem(int number, String template) {
    this.number = number;
    this.template = template;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public String template() {
    return template;
  }
}
