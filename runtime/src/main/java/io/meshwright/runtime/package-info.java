/** Opens a {@code Device}, fills its storages, and draws into its render targets. */
@NullMarked
package io.meshwright.runtime;

import org.jspecify.annotations.NullMarked;
