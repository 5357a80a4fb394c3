package io.bmi160.events;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Vector3;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.support.config.ConfigValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A driver's range and rate as its status gives them, which it does before there is a chip. The mount is not known
 * here, so what depends on it is left for the feature to find.
 */
final class DriverLimits implements ChipSettings {
    /** The rate of {@link AccelNeed#NORMAL}. */
    private static final double RATE_WITHOUT_STREAM_HZ = 100;

    /** What that need gives. The data that an engine takes does not depend on the range. */
    private static final DriverLimits NORMAL = new DriverLimits(RATE_WITHOUT_STREAM_HZ, 8, false);

    private final boolean undersampled;
    private final double rateHz;
    private final int rangeG;

    private DriverLimits(double rateHz, int rangeG, boolean undersampled) {
        this.undersampled = undersampled && rateHz > 0;
        this.rateHz = rateHz > 0 ? rateHz : RATE_WITHOUT_STREAM_HZ;
        this.rangeG = rangeG;
    }

    /** Returns nothing for a driver without a configuration. */
    static Optional<DriverLimits> of(Bmi160 sensor) {
        Map<String, String> keys = sensor.status().settings();
        String rateHz = keys.get("accel.rate.hz");
        String rangeG = keys.get("accel.range.g");
        return rateHz == null || rangeG == null
                ? Optional.empty()
                : Optional.of(new DriverLimits(
                        Double.parseDouble(rateHz) * Integer.parseInt(keys.getOrDefault("accel.downsampling", "1")),
                        Integer.parseInt(rangeG),
                        "low".equals(keys.get("accel.power"))
                                || !keys.getOrDefault("accel.averaging", "auto").equals("auto")));
    }

    /** Returns low power, unless an engine would go without its unfiltered data. The slower rate suits them all. */
    static AccelNeed cheapestFor(EventsSettings settings) {
        if (!settings.hasEngines()) {
            return AccelNeed.NONE;
        }
        boolean needsUnfiltered = settings.setUp(NORMAL).stream()
                .anyMatch(setup -> setup.inForce().containsValue("unfiltered"));
        return needsUnfiltered ? AccelNeed.NORMAL : AccelNeed.LOW_POWER;
    }

    /** Refuses each value that does not fit, once even if two engines share it. */
    void refuseMisfits(EventsSettings settings, ConfigValues values) {
        Map<String, String> reasons = new LinkedHashMap<>();
        settings.setUp(this).stream()
                .flatMap(setup -> setup.misfits().stream())
                .filter(misfit -> !misfit.dependsOnMount)
                .forEach(misfit -> reasons.putIfAbsent(misfit.key, misfit.reason));
        reasons.forEach(values::refuse);
    }

    @Override
    public double accelRateHz() {
        return rateHz;
    }

    @Override
    public int accelRangeG() {
        return rangeG;
    }

    @Override
    public boolean isAccelUndersampled() {
        return undersampled;
    }

    @Override
    public Vector3 toUserAxes(Vector3 alongChipAxes) {
        return alongChipAxes;
    }
}
