package io.bmi160.driver.feature;

import io.bmi160.api.feature.AccelNeed;
import io.bmi160.driver.chip.FeatureRegisters;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.GyroSleep;
import io.bmi160.driver.settings.SensorPlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the chip is to be brought to: the driver's settings, and the demands of the features that were accepted. */
public final class FeaturePlan {
    final List<FeatureSlot> slots;
    final FeatureDemands demands = new FeatureDemands();
    /** Why the gyroscope cannot sleep as it is configured to, or null. */
    final @Nullable String whyNoTrigger;

    private final SensorPlan sensors;

    FeaturePlan(DriverSettings settings, AccelNeed need, List<FeatureSlot> accepted) {
        slots = accepted;
        accepted.forEach(slot -> demands.add(slot.demands));
        if (settings.oisWires() > 0) {
            demands.registers.wantOis();
        }
        whyNoTrigger = whyNoTrigger(settings, demands.registers);
        sensors = new SensorPlan(settings, need, demands.magRate, whyNoTrigger == null);
    }

    private static @Nullable String whyNoTrigger(DriverSettings settings, FeatureRegisters registers) {
        GyroSleep sleep = settings.gyroSleep();
        boolean lacksAnyMotion = sleep.wakesOnMotion() && !registers.hasAnyMotion();
        if (!lacksAnyMotion && !(sleep.sleepsAtRest() && !registers.hasNoMotion())) {
            return null;
        }
        return "The gyroscope stays awake, since " + (lacksAnyMotion ? "gyro.wake.on" : "gyro.sleep.on")
                + " needs an engine that does not run. Set " + (lacksAnyMotion ? "any" : "no")
                + ".motion.enabled to true in io.bmi160.events.";
    }

    /** Returns how the three sensors are to run. */
    public SensorPlan sensors() {
        return sensors;
    }

    /** Returns the bits that the features want. */
    public FeatureRegisters registers() {
        return demands.registers;
    }

    /** Returns how fast the FIFO fills with every stream running. */
    public FifoLoad load() {
        return new FifoLoad(sensors.settings(), demands.magRate.hz());
    }

    /** Returns whether any feature runs. */
    public boolean hasFeatures() {
        return !slots.isEmpty();
    }

    /** Returns whether a feature watches the interrupt flags. */
    public boolean hasInterrupts() {
        return demands.hasInterrupts();
    }
}
