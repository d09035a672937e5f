/**
 * A window to draw in; start at {@link io.meshwright.window.Window}. It takes a title and a size,
 * and gives a device, a render target of the window's size, and the keys and the mouse of each
 * frame. The window shows the same pixels that reading the target would give, on every back end.
 */
@NullMarked
package io.meshwright.window;

import org.jspecify.annotations.NullMarked;
