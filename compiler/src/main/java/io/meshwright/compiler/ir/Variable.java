package io.meshwright.compiler.ir;

/** A scalar of one invocation that can be assigned. Ids are unique within a shader. */
public record Variable(int id, ValueType type) {}
