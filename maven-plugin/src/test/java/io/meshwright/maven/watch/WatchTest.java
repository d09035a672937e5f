package io.meshwright.maven.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.maven.TestProject;
import io.meshwright.maven.build.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
  @TempDir Path root;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  @Test
  void reportsAnEditOnceItStandsStill() throws IOException {
    Edits edits =
        new Edits(
            List.of(root.resolve("src")), List.of(root.resolve("lib"), root.resolve("a.jar")));
    write("src/.#A.java", "");
    write("src/A.java~", "");
    write("lib/META-INF/meshwright/errors.txt", "");
    assertThat(List.of(edits.poll(), edits.poll())).containsOnly(false);
    for (String path : List.of("src/demo/A.java", "src/B.kt", "lib/C.class", "a.jar")) {
      write(path, "half");
      assertThat(edits.poll()).isFalse();
      write(path, "the whole");
      assertThat(List.of(edits.poll(), edits.poll(), edits.poll()))
          .containsExactly(false, true, false);
      Files.delete(root.resolve(path));
      assertThat(List.of(edits.poll(), edits.poll())).containsExactly(false, true);
    }
  }

  @Test
  void publishesClassesBeforeReflectionBeforeSpirv() {
    assertThat(
            Publisher.inOrder(
                List.of(
                    "META-INF/meshwright/a.A.spv", "META-INF/meshwright/z.Z.json", "z/Z.class")))
        .containsExactly(
            "z/Z.class", "META-INF/meshwright/z.Z.json", "META-INF/meshwright/a.A.spv");
  }

  @Test
  void replacesFilesWholeAndDeletesOnlyWhatTheBuildOwns() throws IOException {
    TestProject project = new TestProject(root);
    Publisher publisher =
        new Publisher(project.files(), root.resolve("stage/classes"), root.resolve("work"));
    for (String path :
        List.of(
            "Same.class",
            "Gone.class",
            "picture.png",
            "META-INF/meshwright/Gone.spv",
            "META-INF/meshwright/Same.spv")) {
      write("classes/" + path, "old");
    }
    publisher.refuse("broken é");
    assertThat(project.output("errors.txt")).content(UTF_8).isEqualTo("broken é\n");
    write("stage/classes/Same.class", "old");
    write("stage/classes/META-INF/meshwright/Same.spv", "new");
    Path reader = Files.createLink(root.resolve("reader"), project.output("Same.spv"));

    assertThat(publisher.publish()).isEqualTo(3);
    assertThat(Folders.list(project.classes()).keySet())
        .containsExactly("META-INF/meshwright/Same.spv", "Same.class", "picture.png");
    assertThat(project.output("Same.spv")).hasContent("new");
    assertThat(reader).as("a file that is being read is never written to").hasContent("old");
  }
}
