package io.meshwright.processor;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.ProcessorProblem;
import io.meshwright.processor.generate.Declarations;
import io.meshwright.processor.generate.Generator;
import io.meshwright.processor.javac.ShaderPass;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic.Kind;
import org.jspecify.annotations.Nullable;

/** Makes javac write SPIR-V, reflection, typed pipelines and record codecs. */
@AutoService(Processor.class)
public final class MeshwrightProcessor extends AbstractProcessor {
  private static final String PROFILES = "meshwright.profiles";
  private static final String KEEP_GLSL = "meshwright.keepGlsl";
  private static final String DEBUG_INFO = "meshwright.debugInfo";
  private static final String EMULATION = "meshwright.emulation";
  private static final String GENERATE_ONLY = "meshwright.generateOnly";

  private @Nullable Generator generator;
  private @Nullable ShaderPass pass;
  private boolean owesWarning;

  /** Called by the compiler. */
  public MeshwrightProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("io.meshwright.dsl.*");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(PROFILES, KEEP_GLSL, DEBUG_INFO, EMULATION, GENERATE_ONLY);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    generator = new Generator(environment);
    BuildOptions options =
        new BuildOptions(
            profiles(),
            flag(KEEP_GLSL),
            flag(DEBUG_INFO),
            !processingEnv.getOptions().containsKey(EMULATION) || flag(EMULATION));
    if (flag(GENERATE_ONLY)) {
      return;
    }
    try {
      pass = ShaderPass.attach(environment, generator, options);
    } catch (IllegalArgumentException | LinkageError notJavac) {
      owesWarning = true;
    }
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // -Xlint:processing warns of unclaimed ones.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    List<TypeElement> shaders = Declarations.shaders(round);
    if (pass != null) {
      pass.round(round, shaders);
    } else if (!shaders.isEmpty() && owesWarning) {
      owesWarning = false;
      String message = ProcessorProblem.NOT_JAVAC.format(processingEnv.getClass().getName());
      processingEnv.getMessager().printMessage(Kind.WARNING, message, shaders.get(0));
    }
    requireNonNull(generator).round(round, shaders);
    return true;
  }

  private List<Profile> profiles() {
    String names = processingEnv.getOptions().getOrDefault(PROFILES, Profile.BUILT_IN.get(0));
    try {
      return Profile.parseList(names == null ? "" : names);
    } catch (IllegalArgumentException e) {
      processingEnv
          .getMessager()
          .printMessage(
              Kind.ERROR, ProcessorProblem.BAD_PROFILE.format(String.valueOf(e.getMessage())));
      return List.of();
    }
  }

  private boolean flag(String option) {
    String value = processingEnv.getOptions().getOrDefault(option, "false");
    if (value == null || value.equalsIgnoreCase("true")) {
      return true;
    }
    if (!value.equalsIgnoreCase("false")) {
      String message = ProcessorProblem.BAD_FLAG.format(option, value);
      processingEnv.getMessager().printMessage(Kind.ERROR, message);
    }
    return false;
  }
}
