/**
 * Hot reload. It takes the shader classes of live pipelines, watches their files in class output
 * folders, and gives the pipelines new code between passes. Whatever is on the disk, the code in
 * use is whole, is held in memory, and has the interface of the classes that the JVM has loaded.
 */
@NullMarked
package io.meshwright.runtime.reload;

import org.jspecify.annotations.NullMarked;
