package io.bmi160.driver.check;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.driver.settings.Mount;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Judges an observation. */
final class StreamChecks {
    private static final double MPS2_PER_MG = 0.00980665;
    private static final double RADPS_PER_DPS = Math.PI / 180;
    private static final double COUNTS_PER_RANGE = 32768;

    /** Twice the datasheet's typical 1 %. */
    private static final double RATE_TOLERANCE = 0.02;

    /** While the gyroscope is off the chip runs on an RC oscillator, which has been seen 1.7 % off. */
    private static final double RC_RATE_TOLERANCE = 0.03;

    /** Beyond this the driver can hardly catch up after a delay. */
    private static final double MAX_BUS_PERCENT = 90;

    private final Observation seen;
    private final ChipState chip;
    private final SensorStatus status;

    StreamChecks(Observation seen, ChipState chip, SensorStatus status) {
        this.seen = seen;
        this.chip = chip;
        this.status = status;
    }

    List<Verdict> judge(Mount mount, double busShare) {
        SignalChecks signals = new SignalChecks(
                signal(StreamType.ACCEL, mount, MPS2_PER_MG), signal(StreamType.GYRO, mount, RADPS_PER_DPS));
        List<Verdict> verdicts =
                new ArrayList<>(signals.judge(whyNoSamples(StreamType.ACCEL), whyNoSamples(StreamType.GYRO)));
        for (StreamType type : StreamType.values()) {
            if (type != StreamType.MAG || isOn(type)) {
                verdicts.add(rate(type));
            }
        }
        if (seen.tookPlace()) {
            verdicts.add(busLoad(busShare));
            verdicts.add(lost());
            verdicts.add(faults());
        } else {
            for (String name : new String[] {"bus.load", "lost", "faults"}) {
                verdicts.add(Verdict.skip(name, "Every stream is off, so there is nothing to measure."));
            }
        }
        return verdicts;
    }

    private Signal signal(StreamType type, Mount mount, double unit) {
        Series series = seen.series(type);
        return new Signal(series.alongChipAxes(mount, unit), chip.noise(type), series.range / unit / COUNTS_PER_RANGE);
    }

    private Verdict rate(StreamType type) {
        String name = "rate." + word(type);
        Series series = seen.series(type);
        if (series.size() == 0 && (!isOn(type) || mayBeAsleep(type))) {
            return Verdict.skip(name, whyNoSamples(type));
        }
        double nominalHz = status.stream(type).nominalRateHz();
        double toleranceHz =
                nominalHz * (chip.isGyroRunning() && !chip.gyroMaySleep() ? RATE_TOLERANCE : RC_RATE_TOLERANCE);
        if (series.size() == 0) {
            return Verdict.fail(name, Figure.around(0, nominalHz, toleranceHz, "Hz"), whyNoSamples(type));
        }
        return Verdict.judge(
                name,
                Figure.around(series.rateHz, nominalHz, toleranceHz, "Hz"),
                "The chip's clock is far from the host's; timestamps follow the host's. Check the supply, and that"
                        + " the host's clock is not being slewed, or replace the chip.");
    }

    private Verdict busLoad(double share) {
        return Double.isNaN(share)
                ? Verdict.skip("bus.load", "The bus did not run for long enough without a fault.")
                : Verdict.judge(
                        "bus.load",
                        Figure.atMost(100 * share, MAX_BUS_PERCENT, "%"),
                        "The bus has no time to spare. Speed it up, lower the rates or raise latency.ms.");
    }

    private Verdict lost() {
        return Verdict.judge(
                "lost",
                Figure.atMost((double) seen.lost(), 0, "samples"),
                seen.faults() > 0
                        ? "A fault cost samples."
                        : "The FIFO was not read in time. Lower the host's load or the rates, or speed the bus up.");
    }

    private Verdict faults() {
        Figure faults = Figure.atMost((double) seen.faults(), 0, "faults");
        String newest = status.lastFault().orElse("");
        return faults.isWithinLimits()
                ? Verdict.pass("faults", faults, newest.isEmpty() ? "" : "An earlier fault: " + newest)
                : Verdict.fail("faults", faults, newest);
    }

    private String whyNoSamples(StreamType type) {
        if (!isOn(type)) {
            return "The stream is off. Set " + word(type) + ".rate.hz to check it.";
        }
        return mayBeAsleep(type)
                ? "The gyroscope was asleep. Wake it, or check without gyro.sleep.on and gyro.wake.on."
                : "The " + word(type) + " stream is on, but no samples came. 'status' shows why.";
    }

    private boolean isOn(StreamType type) {
        return status.stream(type).nominalRateHz() > 0;
    }

    private boolean mayBeAsleep(StreamType type) {
        return type == StreamType.GYRO && chip.gyroMaySleep();
    }

    private static String word(StreamType type) {
        return type.name().toLowerCase(Locale.ROOT);
    }
}
