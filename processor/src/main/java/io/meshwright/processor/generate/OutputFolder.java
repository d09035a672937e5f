package io.meshwright.processor.generate;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** The class output or the source output of one module. Paths use {@code /}. */
public final class OutputFolder {
  private final Filer filer;
  private final StandardLocation location;
  private final String prefix;

  /** The filer refuses to look a file up again once it has written it. */
  private final Map<String, FileObject> written = new HashMap<>();

  /** Finds the folder of {@code module}, which is empty for the unnamed module. */
  public OutputFolder(Filer filer, StandardLocation location, String module) {
    this.filer = filer;
    this.location = location;
    this.prefix = !module.isEmpty() && hasFolderPerModule(filer, module) ? module + "/" : "";
  }

  /** The filer demands a module's name under --module-source-path, and refuses one otherwise. */
  private static boolean hasFolderPerModule(Filer filer, String module) {
    try {
      filer.getResource(StandardLocation.CLASS_OUTPUT, module + "/", "module-info.class");
      return true;
    } catch (IOException | IllegalArgumentException refused) {
      return false;
    }
  }

  /** Returns whether there is a folder. Without -d, javac drops the folders from every path. */
  public boolean exists() throws IOException {
    String probe = "META-INF/meshwright/probe";
    return file(probe).toUri().toString().endsWith(probe);
  }

  /** Returns the contents of a file, if it is there. */
  public Optional<byte[]> read(String path) throws IOException {
    try (InputStream in = file(path).openInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException | NoSuchFileException absent) {
      return Optional.empty();
    }
  }

  /** Writes a file, at most once in a compilation. */
  public void write(String path, byte[] contents) throws IOException {
    FileObject file = filer.createResource(location, prefix, path);
    written.put(path, file);
    try (OutputStream out = file.openOutputStream()) {
      out.write(contents);
    } catch (IOException e) {
      delete(path);
      throw e;
    }
  }

  /** Removes a file, if it is there and on a disk. The filer's own objects never delete. */
  public void delete(String path) throws IOException {
    URI uri = file(path).toUri();
    if ("file".equals(uri.getScheme()) && Files.isRegularFile(Path.of(uri))) {
      Files.delete(Path.of(uri));
    }
  }

  private FileObject file(String path) throws IOException {
    FileObject file = written.get(path);
    try {
      return file != null ? file : filer.getResource(location, prefix, path);
    } catch (IllegalArgumentException e) {
      // A folder is in the way, or the file system cannot spell the name.
      throw new IOException(path + ": " + e.getMessage(), e);
    }
  }
}
