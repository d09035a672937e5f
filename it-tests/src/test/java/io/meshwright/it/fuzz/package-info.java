/**
 * Differential tests on random shader programs. A seed gives one program, which ends, throws
 * nothing and has no race. It goes through javac and the processor as a user's shader does, and
 * what it writes on CPU and on Vulkan must equal what it writes on the JVM. {@code bin/fuzz} makes
 * long runs, and repeats one seed.
 */
package io.meshwright.it.fuzz;
