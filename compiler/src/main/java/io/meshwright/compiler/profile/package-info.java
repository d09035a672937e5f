/**
 * Takes a profile's name or file and gives the limits of the devices that it stands for. The
 * built-in profiles are resources in the same format as users' files.
 */
@NullMarked
package io.meshwright.compiler.profile;

import org.jspecify.annotations.NullMarked;
