package io.meshwright.dsl;

/** One invocation of a {@link ComputeShader}. Its {@link #drawIndex} is 0. */
public interface ComputeInvocation extends WorkgroupInvocation {}
