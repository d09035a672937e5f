package io.meshwright.dsl;

/** One invocation of a {@link MeshShader}. */
public interface MeshInvocation extends WorkgroupInvocation {}
