package org.eclipse.kura.configuration;

/** The type of the values that Kura encrypts. */
public record Password(String text) {}
