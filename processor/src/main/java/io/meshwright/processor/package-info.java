/**
 * The annotation processor. In the ordinary rounds it generates Java from declarations. Once javac
 * has written the class files, it has them compiled to SPIR-V. It never looks at a method body
 * during a round, because forcing attribution there crashes javac later.
 */
@NullMarked
package io.meshwright.processor;

import org.jspecify.annotations.NullMarked;
