package io.meshwright.runtime.meshlet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Fills one meshlet after another with primitives, in the order that they come. */
final class OrderedPacker {
  private final int primitiveSize;
  private final int maxVertices;
  private final int maxPrimitives;
  private final List<AssembledMeshlet> meshlets = new ArrayList<>();
  private final IntStream.Builder words = IntStream.builder();
  private int wordCount;
  private int firstPrimitive;

  /** The vertices of the open meshlet, in the order of their places in it. */
  private final Map<Integer, Integer> places = new LinkedHashMap<>();

  /** For each slot of the open meshlet's primitives a place, four to an int. */
  private final int[] slots;

  private int primitiveCount;

  OrderedPacker(int primitiveSize, int maxVertices, int maxPrimitives) {
    this.primitiveSize = primitiveSize;
    this.maxVertices = maxVertices;
    this.maxPrimitives = maxPrimitives;
    this.slots = new int[wordsFor(maxPrimitives)];
  }

  void add(int[] primitive) {
    if (primitiveCount == maxPrimitives || !hasRoomFor(primitive)) {
      flush();
    }
    int slot = primitiveCount * primitiveSize;
    for (int vertex : primitive) {
      Integer known = places.putIfAbsent(vertex, places.size());
      int place = known == null ? places.size() - 1 : known;
      slots[slot / 4] |= place << (slot % 4 * Byte.SIZE);
      slot++;
    }
    primitiveCount++;
  }

  private boolean hasRoomFor(int[] primitive) {
    int room = maxVertices - places.size();
    return room >= primitiveSize
        || room >= Arrays.stream(primitive).distinct().filter(v -> !places.containsKey(v)).count();
  }

  AssembledMesh finish() {
    if (primitiveCount > 0) {
      flush();
    }
    return new AssembledMesh(meshlets, words.build().toArray(), firstPrimitive);
  }

  private void flush() {
    meshlets.add(
        new AssembledMeshlet(
            wordCount, places.size(), firstPrimitive, primitiveCount, primitiveSize));
    places.keySet().forEach(words::add);
    int used = wordsFor(primitiveCount);
    Arrays.stream(slots, 0, used).forEach(words);
    wordCount += places.size() + used;
    firstPrimitive += primitiveCount;
    primitiveCount = 0;
    places.clear();
    Arrays.fill(slots, 0, used, 0);
  }

  private int wordsFor(int primitives) {
    return (primitives * primitiveSize + 3) / 4;
  }
}
