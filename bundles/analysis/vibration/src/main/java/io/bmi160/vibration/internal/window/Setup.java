package io.bmi160.vibration.internal.window;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.kit.result.ResultValues;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.internal.signal.Numbers;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** All besides the machine that a level depends on. What a file does not say is taken to be unchanged. Immutable. */
public final class Setup {
    public static final String RATE = "rate.hz";
    public static final String LOW = "band.low.hz";
    public static final String HIGH = "band.high.hz";

    private static final String MOUNT = "mount";
    private static final String LEVEL_TILT = "level.tilt.deg";
    private static final List<String> RATE_AND_BAND = Arrays.asList(RATE, LOW, HIGH);
    private static final List<String> FILTER =
            Arrays.asList("accel.filter", "accel.averaging", "accel.downsampling", "accel.power");
    private static final List<String> GRAVITY = Arrays.asList("x.mean.mps2", "y.mean.mps2", "z.mean.mps2");

    /** Such a turn moves a tenth of one axis into another, which leaves even a quiet axis below a warning. */
    private static final double SAME_LEVEL_DEG = 5;
    /** More than a boat's roll or a vehicle's slope, and less than a sensor that is screwed to another face. */
    private static final double SAME_GRAVITY_DEG = 30;
    /** A recording may come without gravity. */
    private static final double LEAST_GRAVITY_MPS2 = 5;

    private final Map<String, String> values = new LinkedHashMap<>();
    /** Each window is compared with the baselines of all speeds. */
    private final Map<String, Double> parsed = new ConcurrentHashMap<>();

    /** Takes its own keys from the content of a file. */
    public Setup(Map<String, String> content, String prefix) {
        for (List<String> keys : Arrays.asList(RATE_AND_BAND, Arrays.asList(MOUNT, LEVEL_TILT), FILTER, GRAVITY)) {
            keys.forEach(key -> values.compute(key, (same, none) -> content.get(prefix + key)));
        }
    }

    public static Setup of(WindowSpec spec, Optional<SensorStatus> sensor) {
        Map<String, String> content = new LinkedHashMap<>();
        sensor.ifPresent(status -> {
            content.putAll(status.stream(StreamType.ACCEL).filter());
            content.compute(MOUNT, (key, none) -> status.settings().get(MOUNT));
            double tiltDeg = Math.toDegrees(status.levelRadians().orElse(0));
            content.put(LEVEL_TILT, ConfigValues.format(ResultValues.rounded(tiltDeg, 2)));
        });
        content.put(RATE, ConfigValues.format(spec.nominalRateHz));
        content.put(LOW, ConfigValues.format(spec.band.lowHz));
        content.put(HIGH, ConfigValues.format(spec.band.highHz));
        return new Setup(content, "");
    }

    Setup withGravity(double[] meanMps2) {
        Setup next = new Setup(values, "");
        for (int axis = 0; axis < GRAVITY.size(); axis++) {
            next.values.put(GRAVITY.get(axis), ConfigValues.format(Math.round(meanMps2[axis] * 100) / 100.0));
        }
        return next;
    }

    public Map<String, String> content(String prefix) {
        Map<String, String> content = new LinkedHashMap<>();
        values.forEach((key, value) -> content.put(prefix + key, value));
        return content;
    }

    public boolean knowsAxes() {
        return values.containsKey(MOUNT);
    }

    /** Returns how this differs from the present, in words that can follow "measured". */
    public Optional<String> difference(Setup now) {
        Optional<String> response = responseDifference(now);
        return response.isPresent() ? response : axesDifference(now);
    }

    /** The same, except that a higher rate and a wider band make none, since they hide nothing. */
    public Optional<String> differenceThatHides(Setup now) {
        Setup rest = new Setup(values, "");
        if (now.number(RATE) >= number(RATE) && now.number(LOW) <= number(LOW) && now.number(HIGH) >= number(HIGH)) {
            rest.values.keySet().removeAll(RATE_AND_BAND);
        }
        return rest.difference(now);
    }

    /** The same, only for what decides how much of each frequency counts. */
    public Optional<String> responseDifference(Setup now) {
        // A key that is missing gives NaN, and so no difference.
        if (RATE_AND_BAND.stream().anyMatch(key -> Math.abs(number(key) - now.number(key)) > 0)) {
            return Optional.of((now.knowsAxes() ? "at accel.rate.hz = " : "at a rate of ") + rateAndBand() + ", not at "
                    + now.rateAndBand());
        }
        return keyDifference(FILTER, now);
    }

    private Optional<String> axesDifference(Setup now) {
        Optional<String> mount = keyDifference(Collections.singletonList(MOUNT), now);
        if (mount.isPresent()) {
            return mount;
        }
        if (Math.abs(number(LEVEL_TILT) - now.number(LEVEL_TILT)) > SAME_LEVEL_DEG) {
            return Optional.of("with a level that turned the axes by " + Math.round(number(LEVEL_TILT)) + "°, not by "
                    + Math.round(now.number(LEVEL_TILT)) + "°");
        }
        double lengthMps2 = Math.sqrt(gravityProduct(this));
        double nowMps2 = Math.sqrt(now.gravityProduct(now));
        double turnDeg = Math.toDegrees(Math.acos(Math.max(-1, gravityProduct(now) / lengthMps2 / nowMps2)));
        return Math.min(lengthMps2, nowMps2) > LEAST_GRAVITY_MPS2 && turnDeg > SAME_GRAVITY_DEG
                ? Optional.of("with the sensor turned by " + Math.round(turnDeg) + "° from how it lies now")
                : Optional.empty();
    }

    private Optional<String> keyDifference(List<String> keys, Setup now) {
        return keys.stream()
                .filter(key -> values.containsKey(key) && now.values.containsKey(key))
                .filter(key -> !values.getOrDefault(key, "").equals(now.values.get(key)))
                .findFirst()
                .map(key -> "with " + key + " = " + values.get(key) + ", not " + now.values.get(key));
    }

    private double gravityProduct(Setup other) {
        return GRAVITY.stream()
                .mapToDouble(key -> number(key) * other.number(key))
                .sum();
    }

    private String rateAndBand() {
        return values.get(RATE) + " over " + values.get(LOW) + "-" + values.get(HIGH) + " Hz";
    }

    private double number(String key) {
        return parsed.computeIfAbsent(key, same -> Numbers.parse(values.getOrDefault(key, "")));
    }
}
