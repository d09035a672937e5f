/**
 * The goals. They take a Maven project and their parameters, and give the packages below plain
 * paths and options. The parameters are the plugin's API; its classes are not.
 */
@NullMarked
package io.meshwright.maven;

import org.jspecify.annotations.NullMarked;
