package io.bmi160.itests.simulation;

import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import java.util.EnumSet;
import java.util.Set;

/** The ways in which a real chip is suspected to differ from the plain simulator. */
enum Variation {
    /** The plain simulator latches with the last data frame, so every other variation has that. */
    TIME_FRAME(Quirk.TIME_FRAME_LATCHED_LATE),
    COMPENSATION(Quirk.COMPENSATION_STOPS_DATA),
    SETTLING(Quirk.FILTERS_SETTLE_SLOWLY),
    LATE_FRAMES(Quirk.FRAME_TAKES_TICKS),
    TORN_TIME(Quirk.SENSORTIME_TEARS),
    COUNTER_STEP(Quirk.SENSORTIME_STEPS_AT_START),
    SLOW_CLOCK(Quirk.SLOW_RC_OSCILLATOR),
    FAST_CLOCK,
    NO_FILL_LEVEL(Quirk.FIFO_LENGTH_ZERO_IN_LOW_POWER),
    ERROR_CODE(Quirk.SPURIOUS_ERROR_CODE),
    DEAD_GYRO;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Quirk> quirks;

    Variation(Quirk... quirks) {
        this.quirks = Set.of(quirks);
    }

    static Rig rig(SimulatedChip.Builder chip, Set<Variation> variations) {
        Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
        variations.forEach(variation -> quirks.addAll(variation.quirks));
        boolean isFast = variations.contains(FAST_CLOCK) && !variations.contains(SLOW_CLOCK);
        Rig rig = new Rig(chip.quirks(quirks).gyroOffDriftPpm(isFast ? 70_000 : 0));
        if (variations.contains(DEAD_GYRO)) {
            rig.chip.faults().killGyro();
        }
        return rig;
    }
}
