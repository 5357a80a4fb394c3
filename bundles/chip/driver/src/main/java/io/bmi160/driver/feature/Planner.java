package io.bmi160.driver.feature;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.SensorPlan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks each feature what it wants, once, and settles who gets it: the driver's own streams first, then the older. */
final class Planner {
    private final DriverSettings settings;
    private final BusConnection bus;
    private final @Nullable String overload;
    private final List<FeatureSlot> accepted = new ArrayList<>();
    private boolean someFailed;

    /** With {@code overload}, the bus has turned out too slow for a magnetometer beside these settings. */
    Planner(DriverSettings settings, BusConnection bus, @Nullable String overload) {
        this.settings = settings;
        this.bus = bus;
        this.overload = overload;
    }

    FeaturePlan plan(List<FeatureSlot> slots, long nowNanos) {
        List<FeatureSlot> answering = new ArrayList<>();
        AccelNeed need = AccelNeed.NONE;
        for (FeatureSlot slot : slots) {
            slot.refreshed = false;
            try {
                slot.attachOnce();
                AccelNeed own = slot.feature.accelNeed();
                need = own.compareTo(need) > 0 ? own : need;
                answering.add(slot);
            } catch (RuntimeException | LinkageError thrown) {
                fail(slot, thrown);
            }
        }
        SensorPlan chip = new SensorPlan(settings, need, Rate.OFF, false);
        for (FeatureSlot slot : answering) {
            try {
                FeatureDemands demands = new FeatureDemands();
                slot.feature.declare(chip, demands);
                decide(slot, demands, nowNanos);
            } catch (RuntimeException | LinkageError thrown) {
                fail(slot, thrown);
            }
        }
        return new FeaturePlan(settings, need, accepted);
    }

    /** Returns whether a feature threw, and should be asked again. */
    boolean someFailed() {
        return someFailed;
    }

    private void decide(FeatureSlot slot, FeatureDemands demands, long nowNanos) {
        String reason = whyNot(demands);
        if (reason == null) {
            slot.accept(demands, nowNanos);
            accepted.add(slot);
        } else {
            slot.refuse(reason);
        }
    }

    private @Nullable String whyNot(FeatureDemands demands) {
        for (FeatureSlot earlier : accepted) {
            String contested = demands.conflictWith(earlier.demands);
            if (contested != null) {
                return "It needs " + contested + " in another way than " + earlier.name
                        + " does. Change or remove one of the two.";
            }
        }
        if (!demands.hasMag()) {
            return null;
        }
        if (settings.oisWires() > 0) {
            return "The secondary interface serves either a magnetometer or OIS. Set ois.enabled to false, or remove the magnetometer.";
        }
        for (StreamType type : new StreamType[] {StreamType.ACCEL, StreamType.GYRO}) {
            Rate rate = settings.stream(type).rate();
            if (settings.isHeaderless() && rate != Rate.OFF && rate != demands.magRate) {
                return "With fifo.headerless all streams have one rate, which is " + rate.label()
                        + " Hz. Give the magnetometer that rate, or set fifo.headerless to false.";
            }
        }
        return overload != null ? overload : new FifoLoad(settings, demands.magRate.hz()).whyTooMuchFor(bus);
    }

    private void fail(FeatureSlot slot, Throwable thrown) {
        someFailed = true;
        slot.withdraw();
        slot.fail(thrown);
    }
}
