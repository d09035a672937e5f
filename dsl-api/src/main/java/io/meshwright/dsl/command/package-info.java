/**
 * The records that indirect draws and dispatches read, laid out as Vulkan's structures are. The
 * host or a shader writes them to a storage. Counts are unsigned.
 */
@NullMarked
package io.meshwright.dsl.command;

import org.jspecify.annotations.NullMarked;
