package io.bmi160.driver;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the steps of closing a sensor, each of which is due even if the one before has failed. */
final class Quietly {
    private static final Logger LOG = LoggerFactory.getLogger(Quietly.class);

    @FunctionalInterface
    interface Step {
        void run() throws IOException;
    }

    private Quietly() {}

    static void run(Step step) {
        try {
            step.run();
        } catch (IOException | RuntimeException | LinkageError failure) {
            LOG.debug("A step of closing the sensor failed", failure);
        }
    }
}
