package io.meshwright.compiler.reflection;

/** What a mesh workgroup writes, and how much of it at most. */
public record MeshShape(OutputMode mode, int maxVertices, int maxPrimitives) {}
