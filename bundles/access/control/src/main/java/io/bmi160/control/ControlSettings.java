package io.bmi160.control;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys of {@code io.bmi160.control}. Immutable. */
final class ControlSettings {
    static final String PID = "io.bmi160.control";
    static final int DEFAULT_MAX_CLIENTS = 16;
    static final Part<ControlSettings> PART = new Part<>(
            PID,
            "BMI160 control",
            "Lets the command line run its commands in this gateway, for users who may write to the state directory.",
            ControlSettings::new);

    final int maxClients;

    ControlSettings(ConfigValues values) {
        maxClients = values.key("max.clients", "Most clients")
                .about("How many commands may run at once. There is also at most one for each 5 MB of the Java heap.")
                .wholeNumber(DEFAULT_MAX_CLIENTS, 1, 64);
    }
}
