package io.meshwright.processor.build;

import io.meshwright.compiler.diagnostic.Problem;
import java.util.Arrays;

/** What can go wrong in the build around the compiler: MW0800 to MW0899. */
public enum ProcessorProblem implements Problem {
  INTERNAL(
      800,
      "Meshwright failed on %s: %s\nThis is a fault in Meshwright. Please report it, with this"
          + " class."),
  GLSL_REFUSED(
      801,
      "shaderc refused the GLSL written for %s:\n%s\nUnless that names a size to lower, this is a"
          + " fault in Meshwright. -Ameshwright.keepGlsl=true keeps the GLSL for a report."),
  SHADERC_FAILED(
      802,
      "Cannot run shaderc for %s on %s: %s\nThe processor path needs the natives jars of"
          + " org.lwjgl:lwjgl and org.lwjgl:lwjgl-shaderc for this system, and java.io.tmpdir"
          + " must be a folder that libraries can be loaded from."),
  IO(803, "Cannot read or write the files of %s: %s"),
  NO_OUTPUT_FOLDER(
      804, "The SPIR-V of %s needs a class output folder. Give javac one with -d, as in -d out."),
  BAD_FLAG(805, "-A%s is '%s'. Give true or false."),
  NOT_JAVAC(
      806,
      "The processor writes no SPIR-V, because the compiler is not javac (its environment is %s)."
          + " Add the compile goal of meshwright-maven-plugin, and then"
          + " -Ameshwright.generateOnly=true to end this warning."),

  BAD_PROFILE(807, "%s (-Ameshwright.profiles)"),
  WRONG_STAGE(820, "%s cannot be the %s stage of %s, because it is not annotated @%s.%s"),
  HIDDEN_STAGE(821, "The generated class %s cannot use %s, because %s is %s. Make it %s."),
  NO_RUNTIME(
      822,
      "The generated class %s needs the Meshwright runtime. Add the dependency"
          + " io.meshwright:meshwright-runtime%s."),
  NAME_CLASH(823, "%s generates the class %s, but %s. Rename one of them."),
  STALE_INPUT(
      824,
      "An outdated copy of the generated class %s is among the sources given to the compiler."
          + " Leave the generated sources out, or delete them."),
  LOCAL_PIPELINE(
      825,
      "No class can be generated for the pipeline %s, because processors do not see it. Declare it"
          + " outside any method, in a source file that is given to the compiler by name."),
  STAGE_NOT_COMPILED(
      826,
      "The stage %s has no %s beside its class file. Compile it with meshwright-processor on the"
          + " annotation processor path, and keep META-INF/meshwright in its jar. If it is in this"
          + " module but not in Java, add meshwright-maven-plugin and"
          + " -Ameshwright.generateOnly=true."),
  STAGE_UNREADABLE(827, "Cannot use the stage %s. %s"),
  STAGE_COMBINATION(
      828,
      "The pipeline %s %s. Give mesh and perhaps task, or vertex, either with or without"
          + " fragment; or give compute alone.");

  private final int number;
  private final String template;

  ProcessorProblem(int number, String template) {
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

  /** Returns an unexpected exception and where it came from, on one line. */
  public static String summary(Throwable failure) {
    return Arrays.stream(failure.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("io.meshwright."))
        .findFirst()
        .map(frame -> failure + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElseGet(failure::toString);
  }
}
