package io.bmi160.commissioning.probe;

import io.bmi160.api.Bmi160;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.settings.DriverSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A bus file and a driver file for each chip that was found. */
final class ConfigFiles {
    /** Each file's text by its name, in ASCII. */
    final Map<String, String> texts = new LinkedHashMap<>();

    final List<String> sensors = new ArrayList<>();

    /** The chips are imu0, imu1 and so on. Given a name, one chip takes it as it is, and several with their number. */
    ConfigFiles(List<Finding> chips, Optional<String> name) {
        for (Finding found : chips) {
            String sensor = name.isPresent() && chips.size() == 1 ? name.get() : name.orElse("imu") + sensors.size();
            sensors.add(sensor);
            Map<String, String> driverKeys = new LinkedHashMap<>();
            if (found.chip.filter(ChipIdentity::isUntested).isPresent()) {
                driverKeys.put(DriverSettings.ACCEPT_UNTESTED, "true");
            }
            add(found.part, sensor, found.place.configuration());
            add("driver", sensor, driverKeys);
        }
    }

    static String name(String part, String sensor) {
        return "io.bmi160." + part + "-" + sensor + ".cfg";
    }

    boolean isEmpty() {
        return texts.isEmpty();
    }

    private void add(String part, String sensor, Map<String, String> keys) {
        StringBuilder text = new StringBuilder(Bmi160.SENSOR + " = " + sensor + "\n");
        keys.forEach((key, value) -> {
            if (!key.equals(Bmi160.SENSOR)) {
                text.append(key).append(" = ").append(escaped(value)).append('\n');
            }
        });
        texts.put(name(part, sensor), text.toString());
    }

    private static String escaped(String value) {
        StringBuilder text = new StringBuilder();
        value.chars()
                .forEach(c -> text.append(
                        c < ' ' || c > '~' || c == '\\' ? String.format("\\u%04X", c) : String.valueOf((char) c)));
        return text.toString();
    }
}
