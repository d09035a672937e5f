package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The interface of one shader.
 *
 * @param className the binary name of the shader
 * @param mesh present in the mesh stage only
 * @param shared the type of each shared object, in order of the parameters
 * @param perVertex what a mesh or vertex shader writes, or a fragment shader takes, for each vertex
 * @param perPrimitive likewise, for each primitive
 * @param fragment present in the fragment stage only
 */
public record Reflection(
    String className,
    Stage stage,
    Workgroup workgroup,
    @Nullable MeshShape mesh,
    Resources resources,
    @Nullable DataType payload,
    List<DataType> shared,
    @Nullable Varyings perVertex,
    @Nullable Varyings perPrimitive,
    @Nullable FragmentOutputs fragment,
    Set<Feature> features) {

  /** Copies the collections; the features are kept sorted. */
  public Reflection {
    shared = List.copyOf(shared);
    features = Collections.unmodifiableSet(new TreeSet<>(features));
  }

  /** Describes a shader that, if it is a fragment shader, gives one colour. */
  public Reflection(
      String className,
      Stage stage,
      Workgroup workgroup,
      @Nullable MeshShape mesh,
      Resources resources,
      @Nullable DataType payload,
      List<DataType> shared,
      @Nullable Varyings perVertex,
      @Nullable Varyings perPrimitive,
      Set<Feature> features) {
    this(
        className,
        stage,
        workgroup,
        mesh,
        resources,
        payload,
        shared,
        perVertex,
        perPrimitive,
        stage == Stage.FRAGMENT ? FragmentOutputs.ONE_COLOR : null,
        features);
  }

  /** Returns this reflection with what only the optimized code tells. */
  public Reflection with(
      Resources newResources, @Nullable FragmentOutputs newFragment, Set<Feature> newFeatures) {
    return new Reflection(
        className,
        stage,
        workgroup,
        mesh,
        newResources,
        payload,
        shared,
        perVertex,
        perPrimitive,
        newFragment,
        newFeatures);
  }

  /** Returns this reflection with the objects that a workgroup shares. */
  public Reflection withMemory(@Nullable DataType newPayload, List<DataType> newShared) {
    return new Reflection(
        className,
        stage,
        workgroup,
        mesh,
        resources,
        newPayload,
        newShared,
        perVertex,
        perPrimitive,
        fragment,
        features);
  }

  /** Returns this reflection with other stage interfaces. */
  public Reflection withVaryings(
      @Nullable Varyings newPerVertex, @Nullable Varyings newPerPrimitive) {
    return new Reflection(
        className,
        stage,
        workgroup,
        mesh,
        resources,
        payload,
        shared,
        newPerVertex,
        newPerPrimitive,
        fragment,
        features);
  }

  /** Returns the class path resource of a shader's SPIR-V. */
  public static String spirvResource(String className) {
    return Variant.PLAIN.spirvResource(className);
  }

  /** Returns the class path resource of a shader's reflection. */
  public static String jsonResource(String className) {
    return "META-INF/meshwright/" + className + ".json";
  }
}
