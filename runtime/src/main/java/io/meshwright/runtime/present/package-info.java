/**
 * What the window module and the runtime need of each other; no other module sees it. It takes a
 * window system and gives a device that can present to it. The runtime knows nothing of GLFW.
 */
@NullMarked
package io.meshwright.runtime.present;

import org.jspecify.annotations.NullMarked;
