package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Connects each enabled engine to its source of data. One that is off is connected to nothing, and costs nothing. */
public final class Engines {
    private static final int UNFILTERED_PERIOD_TICKS = 16;

    public final Source filtered = new Source();
    public final Source unfiltered = new Source();
    public final StepCounter stepCounter;

    private final Latch latch;
    private final boolean resetRestartsTimers;
    private final List<Detector> all;
    private List<Detector> running = new ArrayList<>();

    public Engines(Registers registers, Latch latch, Firings firings, Set<Variant> quirks) {
        Wiring wiring = new Wiring(registers, latch, firings, quirks);
        this.latch = latch;
        resetRestartsTimers = quirks.contains(Variant.INTERRUPT_RESET_RESTARTS_TIMERS);
        stepCounter = new StepCounter(registers, quirks);
        all = Arrays.asList(
                new AnyMotion(wiring),
                new SignificantMotion(wiring),
                new SlowMotion(wiring),
                new NoMotion(wiring),
                new Tap(wiring),
                new HighG(wiring),
                new LowG(wiring),
                new Orientation(wiring),
                new Flat(wiring),
                new Step(wiring, stepCounter));
    }

    /** Returns whether a register holds settings of the engines. */
    public static boolean dependOn(int address) {
        return (address >= Reg.INT_EN_0 && address <= Reg.INT_FLAT_1) || address >= Reg.STEP_CONF_0;
    }

    /** Takes the registers as they are now. An engine that stays enabled keeps what it was counting. */
    public void configure() {
        List<Detector> enabled = new ArrayList<>();
        int enabledFlags = Flag.OF_DATA | Flag.PMU_TRIGGER;
        for (Detector detector : all) {
            int flags = detector.configure();
            if (flags != 0) {
                enabled.add(detector);
            }
            if (flags != 0 && running.contains(detector)) {
                enabledFlags |= flags;
            } else {
                detector.restart();
            }
        }
        latch.clear(~enabledFlags);
        stepCounter.configure();
        running = enabled;
        filtered.setDetectors(enabled.stream().filter(d -> !d.usesUnfiltered).toArray(Detector[]::new));
        unfiltered.setDetectors(enabled.stream().filter(d -> d.usesUnfiltered).toArray(Detector[]::new));
    }

    /** Returns whether an engine or the step counter is enabled. */
    public boolean anyIsEnabled() {
        return !running.isEmpty() || stepCounter.isEnabled();
    }

    /** Follows the accelerometer's rate and range. */
    public void tune(int periodTicks, int countsPerG) {
        filtered.tune(periodTicks, countsPerG);
        unfiltered.tune(UNFILTERED_PERIOD_TICKS, countsPerG);
    }

    /** The accelerometer has stopped: conditions end, and only what the latch holds stays. */
    public void stop() {
        running.forEach(Detector::restart);
        filtered.forgetPast();
        unfiltered.forgetPast();
        if (!latch.isOn()) {
            latch.clear(~0);
        }
    }

    /** Command 0xB1. A condition that still holds raises its flag again with the next sample. */
    public void resetInterrupts() {
        latch.clear(~0);
        if (resetRestartsTimers) {
            running.forEach(Detector::restartTimers);
        }
    }

    /** Returns a tick before which no engine moves any of these flags, given the accelerometer's next step. */
    public long earliestNewsTick(int flags, long nextTick) {
        if (nextTick == Detector.NEVER) {
            return Detector.NEVER;
        }
        return Math.min(earliestNewsTick(filtered, flags, nextTick), earliestNewsTick(unfiltered, flags, nextTick));
    }

    private static long earliestNewsTick(Source source, int flags, long nextTick) {
        long calmTicks = source.calmTicks(flags);
        return calmTicks < 0 ? Detector.NEVER : ((nextTick - 1) | (source.periodTicks - 1)) + 1 + calmTicks;
    }
}
