package io.meshwright.maven.build;

/** An error or a warning as it is printed, with its place in front. */
public record Message(boolean isError, String text) {}
