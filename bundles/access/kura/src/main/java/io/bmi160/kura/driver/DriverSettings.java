package io.bmi160.kura.driver;

import io.bmi160.support.config.ConfigValues;

/** The keys of {@code io.bmi160.kura.driver}. Immutable. */
final class DriverSettings {
    private static final String COMMANDS = "allowed.commands";

    final String sensor;
    final AllowedCommands commands;

    DriverSettings(ConfigValues values) {
        sensor = values.sensor();
        commands = values.parsed(COMMANDS, AllowedCommands.NONE, AllowedCommands::new);
    }

    static String notAllowed(String reading) {
        return reading + " is not allowed on this gateway. Add the command to the driver's " + COMMANDS + ".";
    }
}
