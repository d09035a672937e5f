/**
 * What a back end implements. The public API validates first, so a driver sees only open objects of
 * its own, arguments within its limits, and one thread at a time. Calls take effect in the order
 * they were made, and only reads need to wait.
 */
@NullMarked
package io.meshwright.runtime.driver;

import org.jspecify.annotations.NullMarked;
