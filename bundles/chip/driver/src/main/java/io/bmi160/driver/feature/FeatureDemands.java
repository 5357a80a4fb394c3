package io.bmi160.driver.feature;

import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.Route;
import io.bmi160.driver.chip.FeatureRegisters;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.settings.Rate;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/** What one feature has declared, or all of them together. */
final class FeatureDemands implements Demands {
    private static final long NO_LOOKS = Long.MAX_VALUE;

    final FeatureRegisters registers = new FeatureRegisters();
    private final int[] mapBits = new int[Route.values().length];
    long pollNanos = NO_LOOKS;
    Rate magRate = Rate.OFF;

    @Override
    public Demands register(int register, int mask, int value) {
        registers.want(register, mask, value);
        return this;
    }

    @Override
    public Demands interrupt(int bits, Route route, long longestNanos) {
        if ((bits & ~0xFF) != 0 || longestNanos <= 0) {
            throw new IllegalArgumentException("An interrupt needs bits of INT_MAP_0 and a time above 0");
        }
        mapBits[route.ordinal()] |= bits;
        pollNanos = Math.min(pollNanos, Math.min(longestNanos, NO_LOOKS - 1));
        return this;
    }

    @Override
    public Demands magnetometer(double rateHz) {
        magRate = EnumSet.range(Rate.HZ_0_78, Rate.HZ_800).stream()
                .filter(rate -> rate.hz() == rateHz)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("A magnetometer cannot run at " + rateHz + " Hz"));
        return this;
    }

    boolean hasInterrupts() {
        return pollNanos != NO_LOOKS;
    }

    boolean hasMag() {
        return magRate != Rate.OFF;
    }

    int mapBits(Route route) {
        return mapBits[route.ordinal()];
    }

    /** Returns what both want and only one can have, or null. */
    @Nullable
    String conflictWith(FeatureDemands other) {
        if (hasMag() && other.hasMag()) {
            return "the secondary interface";
        }
        int register = registers.conflictWith(other.registers);
        if (register >= Register.STEP_CONF_0) {
            return "the chip's one step mode (the keys mode and step.mode)";
        }
        return register < 0 ? null : "register " + Register.hex(register);
    }

    void add(FeatureDemands other) {
        registers.add(other.registers);
        for (int route = 0; route < mapBits.length; route++) {
            mapBits[route] |= other.mapBits[route];
        }
        pollNanos = Math.min(pollNanos, other.pollNanos);
        magRate = other.hasMag() ? other.magRate : magRate;
    }
}
