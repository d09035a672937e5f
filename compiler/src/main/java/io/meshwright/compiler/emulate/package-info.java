/**
 * Turns the stages of a mesh pipeline into stages that every Vulkan 1.2 device has.
 *
 * <p>It takes guarded IR and gives guarded IR: a compute shader for a task or a mesh shader, a
 * vertex shader that reads what the mesh shader stored, and a fragment shader without per-primitive
 * inputs. They meet in one hidden storage of ints, which {@link
 * io.meshwright.compiler.emulate.Scratch} lays out.
 *
 * <p>The interface of each result follows from the stored reflection alone, by {@link
 * io.meshwright.compiler.emulate.Interfaces}, so the runtime needs no second reflection file.
 */
@NullMarked
package io.meshwright.compiler.emulate;

import org.jspecify.annotations.NullMarked;
