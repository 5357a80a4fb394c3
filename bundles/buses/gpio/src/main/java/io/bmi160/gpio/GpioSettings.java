package io.bmi160.gpio;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.ArrayList;
import java.util.List;

/** The keys of {@code io.bmi160.gpio}. */
final class GpioSettings {
    static final String PID = "io.bmi160.gpio";
    static final Part<GpioSettings> PART = new Part<>(
            PID,
            "BMI160 interrupt lines",
            "Where a BMI160's interrupt pins are wired. Without them the driver polls.",
            GpioSettings::new);

    final String sensor;
    /** Only the pins that have a line. */
    final List<Wire> wires = new ArrayList<>();

    GpioSettings(ConfigValues values) {
        sensor = values.sensor("The driver with the same sensor name uses these lines.");
        for (InterruptPin pin : InterruptPin.values()) {
            Wire wire = new Wire(pin, values);
            if (!wires.isEmpty() && wires.get(0).line.equals(wire.line)) {
                values.refuse(wire.lineKey, "int1.line has that line, so use another or leave this empty");
            } else if (!wire.line.isEmpty()) {
                wires.add(wire);
            }
        }
    }
}
