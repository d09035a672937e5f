package io.meshwright.examples.model;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Vec3;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * Flattens a file's scene into one model. It runs once in an {@link ImportProcess}, whose end frees
 * the native memory. A bad file throws {@link IllegalArgumentException}.
 */
final class AssimpReader {
  private static final int STEPS = Assimp.aiProcess_ValidateDataStructure;

  private final Faces faces = new Faces();

  private AssimpReader() {}

  static Model read(Source source) throws IOException {
    AIScene scene = importScene(source);
    AssimpReader reader = new AssimpReader();
    AINode root = scene.mRootNode();
    PointerBuffer meshes = scene.mMeshes();
    if (root != null && meshes != null) {
      reader.addNode(root, meshes, new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});
    }
    return reader.faces.build();
  }

  private static AIScene importScene(Source source) throws IOException {
    AIPropertyStore settings = requireNonNull(Assimp.aiCreatePropertyStore());
    Assimp.aiSetImportPropertyInteger(settings, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    String name = String.valueOf(source.file().getFileName());
    String format = source.format();
    AIScene scene;
    if (format.equals("gltf") || format.equals("glb")) {
      byte[] glb = Gltf.repack(source);
      scene =
          Assimp.aiImportFileFromMemoryWithProperties(
              MemoryUtil.memAlloc(glb.length).put(0, glb), STEPS, "glb", settings);
    } else {
      scene = Assimp.aiImportFileExWithProperties(source.file().toString(), STEPS, null, settings);
    }
    if (scene == null) {
      String error = String.valueOf(Assimp.aiGetErrorString());
      if (!error.startsWith("No suitable reader")) {
        // Assimp has a made-up name for a file in memory.
        throw new IllegalArgumentException(
            "Assimp says: " + error.replace("$$$___magic___$$$.glb", name));
      }
      throw new IllegalArgumentException(
          Assimp.aiIsExtensionSupported("." + format)
              ? "it is not a valid ." + format + " file."
              : "its format is not one that Assimp knows; convert it to OBJ, glTF, PLY or STL.");
    }
    return scene;
  }

  /**
   * Adds a subtree. Transforms are three rows of four, in doubles, for nodes far from the origin.
   */
  private void addNode(AINode node, PointerBuffer meshes, double[] parent) {
    AIMatrix4x4 m = node.mTransformation();
    double[] local = {
      m.a1(), m.a2(), m.a3(), m.a4(), m.b1(), m.b2(), m.b3(), m.b4(), m.c1(), m.c2(), m.c3(), m.c4()
    };
    double[] world = new double[12];
    for (int row = 0; row < 12; row += 4) {
      for (int column = 0; column < 4; column++) {
        world[row + column] = dot(parent, row, local[column], local[4 + column], local[8 + column]);
      }
      world[row + 3] += parent[row + 3];
    }
    IntBuffer own = node.mMeshes();
    while (own != null && own.hasRemaining()) {
      addMesh(AIMesh.create(meshes.get(own.get())), world);
    }
    PointerBuffer children = node.mChildren();
    while (children != null && children.hasRemaining()) {
      addNode(AINode.create(children.get()), meshes, world);
    }
  }

  private void addMesh(AIMesh mesh, double[] world) {
    Mat3 linear = new Mat3(column(world, 0), column(world, 1), column(world, 2));
    boolean mirrored = linear.determinant() < 0;
    Mat3 normalMatrix = linear.normalMatrix();
    AIVector3D.Buffer points = mesh.mVertices();
    AIVector3D.Buffer givenNormals = mesh.mNormals();
    int first = faces.positionCount();
    for (int i = 0; i < mesh.mNumVertices(); i++) {
      AIVector3D p = points.get(i);
      double[] point = new double[3];
      Arrays.setAll(point, k -> dot(world, 4 * k, p.x(), p.y(), p.z()) + world[4 * k + 3]);
      faces.addPosition(point);
      Vec3 normal = givenNormals == null ? Vec3.ZERO : normalMatrix.mul(vec3(givenNormals.get(i)));
      faces.addNormal(normal.x(), normal.y(), normal.z());
    }
    for (AIFace face : mesh.mFaces()) {
      IntBuffer given = face.mIndices();
      int count = face.mNumIndices();
      int[] corners = new int[count];
      Arrays.setAll(corners, i -> first + given.get(mirrored ? (count - i) % count : i));
      faces.addFace(corners, corners);
    }
  }

  private static double dot(double[] matrix, int row, double x, double y, double z) {
    return matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z;
  }

  private static Vec3 column(double[] matrix, int index) {
    return new Vec3((float) matrix[index], (float) matrix[4 + index], (float) matrix[8 + index]);
  }

  private static Vec3 vec3(AIVector3D v) {
    return new Vec3(v.x(), v.y(), v.z());
  }
}
