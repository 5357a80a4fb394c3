package io.bmi160.itests.osgi;

/** The category of the tests that only {@code mvn verify -Dthorough} runs. */
public interface Thorough {}
