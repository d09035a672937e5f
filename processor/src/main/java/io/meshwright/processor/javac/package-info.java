/**
 * What needs javac itself: running after the class files are written, reading them from its paths,
 * and putting a caret on the user's line. Nothing thrown here reaches javac.
 */
@NullMarked
package io.meshwright.processor.javac;

import org.jspecify.annotations.NullMarked;
