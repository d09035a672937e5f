package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.cpu.stage.Vertices;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a generated class extends. Its code finds these fields and methods by name, and uses those
 * of its own stage.
 */
abstract class GeneratedKernel implements TaskKernel, MeshKernel, FragmentKernel, ComputeKernel {
  private static final int[] NONE = {};

  private final List<Resources.StorageBinding> bindings;

  /** Stands in for an empty storage, so that a load always has an element to go to. */
  private final int[] emptyStorage;

  private final int[] strides;
  private final int[] textureCounts;
  private final int payloadWords;

  final int[][] storages;
  final int[] lengths;

  /** The elements of all texture bindings, one binding after another. */
  final @Nullable BoundTexture[] textures;

  final float[] texel = new float[4];
  final int[] uniforms;
  final int[] push;
  final int[] tables;
  final int[] scratch;

  /** For each lane, the code of the label that it waits for; 0 if it is active. */
  int[] waiting;

  final Subgroups subgroups;

  int active;
  int view;
  int[] payload = NONE;
  GroupId group = new GroupId();
  @Nullable TaskResult result;
  @Nullable MeshWriter mesh;
  @Nullable Fragments fragments;
  @Nullable Vertices vertices;

  GeneratedKernel(Reflection reflection, int[] tables, int scratchWords, int subgroupSize) {
    Resources resources = reflection.resources();
    bindings = resources.storages();
    strides = bindings.stream().mapToInt(binding -> Math.max(binding.stride(), 1)).toArray();
    emptyStorage = new int[Arrays.stream(strides).max().orElse(0) / 4 + 1];
    storages = new int[bindings.size()][];
    lengths = new int[bindings.size()];
    textureCounts =
        resources.textures().stream().mapToInt(Resources.TextureBinding::count).toArray();
    textures = new @Nullable BoundTexture[Arrays.stream(textureCounts).sum()];
    Resources.UniformBlock block = resources.uniforms();
    uniforms = block == null ? NONE : new int[Layout.STD140.size(block.type()) / 4];
    Resources.PushBlock pushed = resources.push();
    push = pushed == null ? NONE : new int[Words.count(pushed.type())];
    DataType payloadType = reflection.payload();
    payloadWords = payloadType == null ? 0 : Words.count(payloadType);
    this.tables = tables;
    scratch = new int[scratchWords];
    waiting = new int[Plan.lanes(reflection)];
    subgroups = new Subgroups(subgroupSize, waiting, scratch);
  }

  /** Computes what is the same for the whole draw. */
  abstract void prepare();

  /** Runs a workgroup, or the fragments. */
  abstract void execute();

  @Override
  public final void setView(int view) {
    this.view = view;
  }

  @Override
  public final void bind(StageBindings values) {
    for (int i = 0; i < bindings.size(); i++) {
      CpuBuffer buffer = (CpuBuffer) values.storage(i);
      lengths[i] = buffer.size() / strides[i];
      storages[i] = lengths[i] == 0 ? emptyStorage : buffer.words();
    }
    for (int i = 0, next = 0; i < textureCounts.length; i++) {
      for (int element = 0; element < textureCounts[i]; element++) {
        textures[next++] = values.texture(i, element);
      }
    }
    copy(values.uniforms(), uniforms);
    copy(values.push(), push);
    Arrays.fill(waiting, 0);
    active = waiting.length;
    prepare();
  }

  /** Binds one storage of words, which is not empty. */
  final void setStorage(int index, int[] words) {
    storages[index] = words;
    lengths[index] = words.length;
  }

  private static void copy(ByteBuffer block, int[] words) {
    int size = Math.min(block.limit(), 4 * words.length);
    for (int word = 0; word < size / 4; word++) {
      words[word] = block.getInt(4 * word);
    }
    for (int address = size & ~3; address < size; address++) {
      Words.setNarrow(words, address, block.get(address), 0xFF);
    }
  }

  @Override
  public final void unbind() {
    Arrays.fill(storages, NONE);
    Arrays.fill(textures, null);
  }

  @Override
  public final void run(GroupId group, TaskResult out) {
    this.group = group;
    result = out;
    payload = out.payload() instanceof int[] used ? used : new int[payloadWords];
    out.setPayload(payload);
    execute();
  }

  @Override
  public final void run(GroupId group, @Nullable Object payload, MeshWriter out) {
    this.group = group;
    this.payload = payload instanceof int[] words ? words : NONE;
    vertices = payload instanceof Vertices given ? given : null;
    mesh = out;
    execute();
  }

  @Override
  public final void run(GroupId group) {
    this.group = group;
    execute();
  }

  @Override
  public void run(Fragments fragments) {
    this.fragments = fragments;
    active = fragments.count();
    execute();
  }

  /** Makes an active lane wait for a label. */
  final void leave(int lane, int code) {
    waiting[lane] = code;
    active--;
  }

  /** Makes all active lanes wait for a label. */
  void leaveAll(int code) {
    for (int lane = 0; active > 0; lane++) {
      if (waiting[lane] == 0) {
        leave(lane, code);
      }
    }
  }

  /** Makes the lanes that wait for a label active. */
  void resume(int code) {
    for (int lane = 0; lane < waiting.length; lane++) {
      if (waiting[lane] == code) {
        waiting[lane] = 0;
        active++;
      }
    }
  }
}
