/**
 * Takes compiled shaders and profiles, and gives how much of each limit is used: as a page, as JSON
 * and as errors against a budget. Every figure comes from the compiler's own checks and layouts.
 * Text reaches the page only through {@link io.meshwright.maven.report.Html}, which escapes it.
 */
@NullMarked
package io.meshwright.maven.report;

import org.jspecify.annotations.NullMarked;
