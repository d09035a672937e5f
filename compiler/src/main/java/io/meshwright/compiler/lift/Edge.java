package io.meshwright.compiler.lift;

import io.meshwright.compiler.ir.Stmt;
import java.util.List;

/**
 * A path that has jumped, and waits to be merged with the others that go to the same place.
 *
 * @param stub where its assignments and its break will go, at the end of the code that led here
 */
record Edge(List<Stmt> stub, Frame frame, Heap heap) {}
