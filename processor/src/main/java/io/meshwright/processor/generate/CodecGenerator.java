package io.meshwright.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.meshwright.dsl.codec.ComponentReader;
import io.meshwright.dsl.codec.ComponentWriter;
import io.meshwright.dsl.codec.RecordCodec;
import io.meshwright.dsl.codec.RecordCodecs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * Generates codecs for a shader and the records that its components reach. A record that generated
 * code cannot name gets none, and the runtime uses method handles for it.
 */
final class CodecGenerator {
  private final Elements elements;
  private final SourceWriter writer;
  private final Set<String> rootTypes;

  CodecGenerator(Elements elements, SourceWriter writer, Set<String> rootTypes) {
    this.elements = elements;
    this.writer = writer;
    this.rootTypes = rootTypes;
  }

  /** Returns false, having written nothing, if a component's type does not exist yet. */
  boolean generate(TypeElement shader) throws IOException {
    Set<TypeElement> reached = new LinkedHashSet<>();
    if (!reach(shader, reached)) {
      return false;
    }
    for (TypeElement type : reached) {
      String codec = RecordCodecs.codecName(elements.getBinaryName(type).toString());
      if (canHaveCodec(type) && !writer.wrote(codec)) {
        String simpleName = codec.substring(codec.lastIndexOf('.') + 1);
        ClassName name = ClassName.get(Declarations.packageOf(type), simpleName);
        writer.write(name, codec(name, type), type);
      }
    }
    return true;
  }

  private boolean reach(TypeElement type, Set<TypeElement> reached) {
    if (!reached.add(type)) {
      return true;
    }
    for (DeclaredType named : typesInFields(type)) {
      if (named.getKind() == TypeKind.ERROR) {
        return false;
      }
      TypeElement next = (TypeElement) named.asElement();
      if (next.getKind() == ElementKind.RECORD && isCompiledNow(next) && !reach(next, reached)) {
        return false;
      }
    }
    return true;
  }

  private boolean isCompiledNow(TypeElement type) {
    return rootTypes.contains(Declarations.outermost(type).getQualifiedName().toString());
  }

  private static boolean canHaveCodec(TypeElement type) {
    String home = Declarations.packageOf(type);
    return type.getKind() == ElementKind.RECORD
        && type.getTypeParameters().isEmpty()
        && Declarations.hiddenPart(type, home).isEmpty()
        && typesInFields(type).stream()
            .allMatch(t -> Declarations.hiddenPart((TypeElement) t.asElement(), home).isEmpty());
  }

  private static List<VariableElement> fields(TypeElement type) {
    return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
        .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
        .toList();
  }

  private static List<DeclaredType> typesInFields(TypeElement type) {
    List<DeclaredType> named = new ArrayList<>();
    fields(type).forEach(field -> collect(field.asType(), named));
    return named;
  }

  private static void collect(@Nullable TypeMirror type, List<DeclaredType> named) {
    if (type instanceof DeclaredType declared) {
      named.add(declared);
      declared.getTypeArguments().forEach(argument -> collect(argument, named));
    } else if (type instanceof ArrayType array) {
      collect(array.getComponentType(), named);
    } else if (type instanceof WildcardType wildcard) {
      collect(wildcard.getExtendsBound(), named);
      collect(wildcard.getSuperBound(), named);
    }
  }

  /**
   * The record is named in method bodies only. In a signature, one that shares its source file with
   * another class would draw an auxiliaryclass warning that no annotation suppresses.
   */
  private static TypeSpec.Builder codec(ClassName name, TypeElement type) {
    ClassName record = ClassName.get(type);
    MethodSpec.Builder write =
        MethodSpec.methodBuilder("write")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .addParameter(Object.class, "object")
            .addParameter(ComponentWriter.class, "out")
            .addStatement("$1T value = ($1T) object", record);
    List<CodeBlock> arguments = new ArrayList<>();
    for (VariableElement component : fields(type)) {
      String kind = kind(component.asType());
      write.addStatement("out.put$L(value.$L())", kind, component.getSimpleName());
      TypeName target = TypeName.get(component.asType());
      arguments.add(
          needsCast(component.asType())
              ? CodeBlock.of("($T) in.get$L()", target, kind)
              : CodeBlock.of("in.get$L()", kind));
    }
    MethodSpec.Builder read =
        MethodSpec.methodBuilder("read")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(Object.class)
            .addParameter(ComponentReader.class, "in")
            .addStatement("return new $T($Z$L)", record, CodeBlock.join(arguments, ",$W"));
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.FINAL)
        .addSuperinterface(ParameterizedTypeName.get(RecordCodec.class, Object.class))
        .addStaticBlock(
            CodeBlock.of(
                "$T.register($T.class, ($T) new $T());\n",
                RecordCodecs.class,
                record,
                RecordCodec.class,
                name))
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build())
        .addMethod(write.build())
        .addMethod(read.build());
  }

  /** Returns what follows {@code get} and {@code put} in the names of the methods for a type. */
  private static String kind(TypeMirror type) {
    return switch (type.getKind()) {
      case BOOLEAN -> "Boolean";
      case BYTE, SHORT, CHAR, INT -> "Int";
      case LONG -> "Long";
      case FLOAT -> "Float";
      case DOUBLE -> "Double";
      default -> "Object";
    };
  }

  private static boolean needsCast(TypeMirror type) {
    return switch (type.getKind()) {
      case BOOLEAN, INT, LONG, FLOAT, DOUBLE -> false;
      default -> !TypeName.get(type).equals(ClassName.get(Object.class));
    };
  }
}
