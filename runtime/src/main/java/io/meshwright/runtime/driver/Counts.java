package io.meshwright.runtime.driver;

/**
 * What a driver has measured. A count that it cannot take is -1.
 *
 * @param primitives those that mesh shaders have output, before any culling or clipping
 * @param nanoseconds from the start of the work on the device to its end
 */
public record Counts(
    long taskInvocations, long meshInvocations, long primitives, long nanoseconds) {}
