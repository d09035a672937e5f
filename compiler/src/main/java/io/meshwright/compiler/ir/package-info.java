/**
 * The scalar, structured intermediate representation, with its printer and verifier.
 *
 * <p>What always holds:
 *
 * <ul>
 *   <li>An operand is a constant or a temporary. One {@code Let} defines each temporary, and it has
 *       run on every path to a use. That use may lie outside the statement that holds the {@code
 *       Let}.
 *   <li>What changes lives in a {@code Variable} or a {@code Memory}. A variable is assigned on
 *       every path on which its value matters, so back ends may start it at anything.
 *   <li>Control flow is {@code If}, {@code Block}, {@code Loop} and {@code Break}. Invocations that
 *       part within a statement are together again at its end, and at the start of each turn of a
 *       loop.
 * </ul>
 *
 * <p>Back ends get <em>guarded</em> IR, in which moreover: there is no {@code Trap}; every
 * subscript is within its array, except the outermost one of a storage; no integer divisor is zero;
 * and the output counts and primitive numbers are within the declared maxima. Vertex numbers in
 * {@code SetPrimitive} and group counts in {@code EmitMeshTasks} are not guarded.
 */
@NullMarked
package io.meshwright.compiler.ir;

import org.jspecify.annotations.NullMarked;
