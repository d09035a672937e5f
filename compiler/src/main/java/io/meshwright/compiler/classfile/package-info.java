/**
 * Takes class files and gives what the JVM would know of them: hierarchy, members, and the control
 * flow of methods. Names here are internal names. No user class is ever loaded.
 */
@NullMarked
package io.meshwright.compiler.classfile;

import org.jspecify.annotations.NullMarked;
