package io.meshwright.processor.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tree that a location and an anchor mean. Where it cannot tell, it gives what is around:
 * the statement, the member, then the class.
 */
final class CaretFinder {
  private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+?)(\\$[0-9a-f]+)?\\$\\d+");

  private final ParsedSource source;
  private final String className;
  private final String member;
  private final boolean inLambda;
  private final int line;
  private final Anchor anchor;

  CaretFinder(ParsedSource source, Location location, Anchor anchor) {
    this.source = source;
    this.className = location.className();
    this.line = location.line();
    this.anchor = anchor;
    Matcher lambda = LAMBDA.matcher(location.member());
    inLambda = lambda.matches();
    member =
        !inLambda
            ? location.member()
            : switch (lambda.group(1)) {
              case "new" -> "<init>";
              case "static" -> "<clinit>";
              default -> lambda.group(1);
            };
  }

  Tree find() {
    ClassTree type = source.findClass(className);
    List<Tree> members = type == null ? List.of() : members(type);
    Tree declaration = members.stream().filter(this::holdsLine).findFirst().orElse(null);
    if (declaration == null) {
      declaration = !members.isEmpty() ? members.get(0) : type != null ? type : source.unit();
    }
    if (anchor instanceof Anchor.Parameter parameter) {
      return parameter(members, parameter.index()).orElse(declaration);
    } else if (anchor instanceof Anchor.AnnotationElement element) {
      return annotationElement(declaration, element.name()).orElse(declaration);
    } else if (line > 0) {
      // The line outranks the names, which javac is free to make up for lambdas and local classes.
      return onLine(code(members, true))
          .or(() -> onLine(code(List.of(source.unit()), false)))
          .orElse(declaration);
    }
    // Without line numbers, a guess among several would point at innocent code.
    List<Tree> code = code(members, true);
    List<Tree> matches = code.stream().filter(this::matchesAnchor).toList();
    return matches.size() == 1 ? matches.get(0) : declaration;
  }

  /** Returns the declarations that the member's code may come from, the likeliest first. */
  private List<Tree> members(ClassTree type) {
    List<Tree> found = new ArrayList<>();
    for (Tree tree : type.getMembers()) {
      if (tree instanceof MethodTree method && method.getName().contentEquals(member)) {
        found.add(tree);
      } else if (tree instanceof VariableTree field) {
        boolean isStatic = isStatic(field) || type.getKind() == Tree.Kind.INTERFACE;
        if (field.getName().contentEquals(member)
            || (field.getInitializer() != null && member.equals(initializer(isStatic)))) {
          found.add(tree);
        }
      } else if (tree instanceof BlockTree block && member.equals(initializer(block.isStatic()))) {
        found.add(tree);
      }
    }
    // A shader's main is the instance method, also beside a program's static one.
    found.sort(Comparator.comparing(tree -> tree instanceof MethodTree && isStatic(tree)));
    return found;
  }

  private static String initializer(boolean isStatic) {
    return isStatic ? "<clinit>" : "<init>";
  }

  private static boolean isStatic(Tree tree) {
    return modifiers(tree).filter(m -> m.getFlags().contains(Modifier.STATIC)).isPresent();
  }

  private static Optional<ModifiersTree> modifiers(Tree tree) {
    if (tree instanceof ClassTree type) {
      return Optional.of(type.getModifiers());
    } else if (tree instanceof MethodTree method) {
      return Optional.of(method.getModifiers());
    }
    return tree instanceof VariableTree field
        ? Optional.of(field.getModifiers())
        : Optional.empty();
  }

  private static Optional<Tree> parameter(List<Tree> members, int index) {
    for (Tree tree : members) {
      if (tree instanceof MethodTree method && index < method.getParameters().size()) {
        return Optional.of(method.getParameters().get(index));
      }
    }
    return Optional.empty();
  }

  private static Optional<Tree> annotationElement(Tree declaration, String name) {
    for (AnnotationTree annotation :
        modifiers(declaration).map(ModifiersTree::getAnnotations).orElse(List.of())) {
      for (ExpressionTree argument : annotation.getArguments()) {
        if (argument instanceof AssignmentTree assignment) {
          if (assignment.getVariable().toString().equals(name)) {
            return Optional.of(assignment.getExpression());
          }
        } else if (name.equals("value")
            && !annotation.getAnnotationType().toString().endsWith("SuppressWarnings")) {
          return Optional.of(argument);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the statements and expressions in {@code roots}, outer before inner.
   *
   * @param ownOnly whether to keep only what is compiled into the location's own method
   */
  private List<Tree> code(List<Tree> roots, boolean ownOnly) {
    List<Tree> code = new ArrayList<>();
    TreeScanner<@Nullable Void, Boolean> scanner =
        new TreeScanner<>() {
          @Override
          public @Nullable Void scan(@Nullable Tree tree, Boolean lambda) {
            if (tree == null
                || tree instanceof ModifiersTree
                || (ownOnly && tree instanceof ClassTree)) {
              return null;
            }
            if ((tree instanceof StatementTree || tree instanceof ExpressionTree)
                && !(tree instanceof BlockTree || tree instanceof ClassTree)
                && (!ownOnly || lambda == inLambda)) {
              code.add(tree);
            }
            return super.scan(tree, lambda || tree instanceof LambdaExpressionTree);
          }

          @Override
          public @Nullable Void visitMethod(MethodTree method, Boolean lambda) {
            return scan(method.getBody(), lambda);
          }

          @Override
          public @Nullable Void visitVariable(VariableTree variable, Boolean lambda) {
            return scan(variable.getInitializer(), lambda);
          }
        };
    roots.forEach(root -> scanner.scan(root, false));
    return code;
  }

  private Optional<Tree> onLine(List<Tree> code) {
    List<Tree> matches = code.stream().filter(this::matchesAnchor).toList();
    return matches.stream()
        .filter(match -> lineOfName(match) == line)
        .findFirst()
        .or(() -> laterInStatement(code, matches))
        .or(() -> code.stream().filter(tree -> source.firstLine(tree) == line).findFirst())
        .or(() -> code.stream().filter(this::holdsLine).reduce((outer, inner) -> inner))
        .map(tree -> tree instanceof ExpressionStatementTree s ? s.getExpression() : tree);
  }

  /** javac gives a field access or a new no line of its own, so it has an earlier one. */
  private Optional<Tree> laterInStatement(List<Tree> code, List<Tree> matches) {
    return code.stream()
        .filter(tree -> tree instanceof StatementTree && holdsLine(tree))
        .reduce((outer, inner) -> inner)
        .flatMap(
            statement ->
                matches.stream()
                    .filter(
                        m -> lineOfName(m) > line && lineOfName(m) <= source.lastLine(statement))
                    .findFirst());
  }

  private boolean holdsLine(Tree tree) {
    return source.firstLine(tree) <= line && line <= source.lastLine(tree);
  }

  private long lineOfName(Tree tree) {
    return tree instanceof MemberSelectTree ? source.lastLine(tree) : source.firstLine(tree);
  }

  private boolean matchesAnchor(Tree tree) {
    if (anchor instanceof Anchor.NewArray) {
      return tree instanceof NewArrayTree;
    }
    if (!(anchor instanceof Anchor.Name name)) {
      return false;
    }
    if (tree instanceof MemberSelectTree select) {
      return select.getIdentifier().contentEquals(name.name());
    } else if (tree instanceof MemberReferenceTree reference) {
      return reference.getName().contentEquals(name.name());
    } else if (tree instanceof IdentifierTree identifier) {
      return identifier.getName().contentEquals(name.name());
    }
    return tree instanceof NewClassTree && name.name().equals("<init>");
  }
}
