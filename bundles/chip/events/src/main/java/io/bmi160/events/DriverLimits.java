package io.bmi160.events;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.events.engine.EngineSetup;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.support.config.ConfigValues;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** Returns nothing for a sensor without a driver's configuration. */
    static Optional<DriverLimits> of(SensorStatus status) {
        // The stream has no range while it is off, but the engines run at this one even so.
        String rangeG = status.settings().get("accel.range.g");
        if (rangeG == null) {
            return Optional.empty();
        }
        StreamStatus accel = status.stream(StreamType.ACCEL);
        Map<String, String> filter = accel.filter();
        return Optional.of(new DriverLimits(
                accel.nominalRateHz() * Integer.parseInt(filter.getOrDefault("accel.downsampling", "1")),
                Integer.parseInt(rangeG),
                "low".equals(filter.get("accel.power"))
                        || !filter.getOrDefault("accel.averaging", "auto").equals("auto")));
    }

    /** Returns low power, unless an engine would go without its unfiltered data. The slower rate suits them all. */
    static AccelNeed cheapestFor(EventsSettings settings) {
        List<EngineSetup> setups = settings.setUp(NORMAL);
        if (setups.isEmpty()) {
            return AccelNeed.NONE;
        }
        return setups.stream().anyMatch(EngineSetup::usesUnfilteredData) ? AccelNeed.NORMAL : AccelNeed.LOW_POWER;
    }

    /** Refuses each value that does not fit, once even if two engines share it. */
    void refuseMisfits(EventsSettings settings, ConfigValues values) {
        Map<String, String> reasons = new LinkedHashMap<>();
        for (EngineSetup setup : settings.setUp(this)) {
            setup.misfits().forEach(reasons::putIfAbsent);
            reasons.keySet().removeIf(setup::dependsOnMount);
        }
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
