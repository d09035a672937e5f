/**
 * Takes guarded IR, and gives kernels: hidden classes that go when their pipeline does.
 *
 * <p>{@code Splitter} turns what one invocation does into a {@code Plan} for a whole workgroup,
 * {@code Outliner} cuts that into methods small enough for the JIT, {@code Homes} says where each
 * value lives, and {@code ClassEmitter} writes the bytecode. Barriers, subgroup operations and
 * derivatives end a loop over the invocations; around them, control flow is a mask of those that
 * are active. A kernel allocates nothing and throws nothing, and every memory is an array of ints
 * in the layout that the compiler gives it.
 *
 * <p>For a fragment shader, {@code Widener} makes a second plan, whose steps {@code WideEmitter}
 * writes as calls of the Vector API and whose functions and samples go to {@code Routines}. It
 * gives the same bits, and {@code FasterKernel} chooses between the two.
 */
@NullMarked
package io.meshwright.runtime.cpu.kernel;

import org.jspecify.annotations.NullMarked;
