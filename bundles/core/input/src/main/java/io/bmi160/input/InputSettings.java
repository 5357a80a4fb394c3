package io.bmi160.input;

import io.bmi160.recording.Columns;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import io.bmi160.support.config.PathKey;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Map;

/** The keys of {@code io.bmi160.input}. */
final class InputSettings {
    static final String PID = "io.bmi160.input";
    static final Part<InputSettings> PART = new Part<>(
            PID,
            "BMI160 input",
            "A recording as a sensor. Use it in place of a driver and its bus to analyse a file.",
            InputSettings::new);

    final String sensor;
    final Path file;
    final Columns columns;
    final Map<String, String> keys;

    InputSettings(ConfigValues values) {
        sensor = values.sensor("The name of the sensor that the recording stands for. No driver may have it.");
        file = PathKey.read(values, "file", "File", "The path of the recording. It plays once, when a command listens.")
                .orElseGet(() -> {
                    values.refuse("file", "name a recording");
                    return Paths.get("");
                });
        columns = values.key("columns", "Columns")
                .about("What the file's columns hold, where its header does not say, such as time=t:ms,accel=x/y/z:g.")
                .parsed(Columns.NONE, Columns::new);
        keys = values.inForce();
    }
}
