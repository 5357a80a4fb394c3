package io.bmi160.attitude.internal;

import static java.util.Collections.emptyMap;

import io.bmi160.api.SensorStatus;
import io.bmi160.support.result.StatusFeatures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What the filter must know about a sensor, and batches do not tell. Immutable. */
final class Setup {
    static final Setup UNKNOWN = new Setup(emptyMap(), emptyMap(), emptyMap());

    /** While these stay the same, so do the errors that the filter has learnt about accelerometer and gyroscope. */
    final List<String> inertialAxes;

    /** The same for the magnetometer. */
    final List<String> magAxes;

    final boolean isLevelled;
    final boolean isMagCalibrated;

    /** How much older a field is than its sample's time; negative if the magnetometer does not say. */
    final long fieldAgeNanos;

    Setup(SensorStatus status) {
        this(
                status.settings(),
                status.features().getOrDefault(StatusFeatures.COMMISSIONING, emptyMap()),
                status.features().getOrDefault("mag", emptyMap()));
    }

    private Setup(Map<String, String> driver, Map<String, String> commissioning, Map<String, String> mag) {
        inertialAxes = Arrays.asList(
                driver.getOrDefault("mount", ""),
                commissioning.getOrDefault("level.tilt.deg", ""),
                commissioning.getOrDefault("level.up.mg", ""),
                commissioning.getOrDefault("accel.offsets.mg", ""),
                commissioning.getOrDefault("gyro.offsets.dps", ""));
        magAxes = Arrays.asList(
                mag.getOrDefault("model", ""), mag.getOrDefault("axes", ""), mag.getOrDefault("calibration.id", ""));
        isLevelled = commissioning.containsKey("level.tilt.deg");
        isMagCalibrated = Boolean.parseBoolean(mag.get("calibrated"));
        fieldAgeNanos = Math.round(Double.parseDouble(mag.getOrDefault("delay.ms", "-1")) * 1e6);
    }
}
