/** Tests of the window, which run under {@code bin/lib/with-xvfb}, and of hot reload. */
package io.meshwright.it.window;
