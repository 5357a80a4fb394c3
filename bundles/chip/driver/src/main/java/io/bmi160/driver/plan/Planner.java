package io.bmi160.driver.plan;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.driver.calibration.Calibration;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Rate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one function from settings, features, calibration and bus to a {@link Plan}. */
public final class Planner {
    /** A feature, as far as planning needs it. Neither question throws. */
    public interface Feature {
        /** Returns its kind. */
        String name();

        /** Returns how the accelerometer must run for it. */
        AccelNeed accelNeed();

        /** Returns what it wants of a chip that runs like this, or null if it cannot say. */
        @Nullable
        FeatureDemands declare(ChipSettings chip);
    }

    private Planner() {}

    /**
     * Asks each feature once, and settles who gets what it wants: the driver's own streams first, then the older feature.
     *
     * @param magOverload what has shown the bus to be too slow for a magnetometer at a rate beside these settings, or null
     */
    public static Plan plan(
            DriverSettings settings,
            List<? extends Feature> features,
            Calibration calibration,
            BusConnection bus,
            Function<Rate, @Nullable String> magOverload) {
        AccelNeed need = features.stream()
                .map(Feature::accelNeed)
                .max(Comparator.naturalOrder())
                .orElse(AccelNeed.NONE);
        Set<StreamType> none = Collections.emptySet();
        Plan bare = new Plan(settings, calibration, need, Collections.emptyMap(), Collections.emptyMap(), none);
        Map<Feature, FeatureDemands> accepted = new LinkedHashMap<>();
        Map<Feature, String> refused = new HashMap<>();
        for (Feature feature : features) {
            FeatureDemands demands = feature.declare(bare);
            String reason = demands == null ? null : whyInConflict(demands, accepted);
            if (demands != null && reason == null && demands.hasMag()) {
                reason = whyNoMag(demands.magRate, settings, bus, magOverload.apply(demands.magRate));
            }
            if (reason != null) {
                refused.put(feature, reason);
            } else if (demands != null) {
                accepted.put(feature, demands);
            }
        }
        return new Plan(settings, calibration, need, accepted, refused, none);
    }

    private static @Nullable String whyInConflict(FeatureDemands demands, Map<Feature, FeatureDemands> accepted) {
        for (Map.Entry<Feature, FeatureDemands> earlier : accepted.entrySet()) {
            String contested = demands.conflictWith(earlier.getValue());
            if (contested != null) {
                return "It needs " + contested + " in another way than "
                        + earlier.getKey().name() + " does. Change or remove one of the two.";
            }
        }
        return null;
    }

    private static @Nullable String whyNoMag(
            Rate magRate, DriverSettings settings, BusConnection bus, @Nullable String overload) {
        if (settings.oisWires > 0) {
            return "The secondary interface serves either a magnetometer or OIS. Set ois.enabled to false, or remove the magnetometer.";
        }
        Rate rate = settings.accel.isOn() ? settings.accel.rate : settings.gyro.rate;
        if (settings.isHeaderless && rate != Rate.OFF && rate != magRate) {
            return "With fifo.headerless all streams have one rate, which is " + rate.label()
                    + " Hz. Give the magnetometer that rate, or set fifo.headerless to false.";
        }
        return overload != null ? overload : new FifoLoad(settings, magRate.hz()).whyTooMuchFor(bus);
    }
}
