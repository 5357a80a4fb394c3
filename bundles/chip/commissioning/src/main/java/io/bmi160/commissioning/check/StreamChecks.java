package io.bmi160.commissioning.check;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.commissioning.measure.Axis;
import io.bmi160.commissioning.measure.Channel;
import io.bmi160.commissioning.measure.Series;
import io.bmi160.runtime.axes.Mount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Judges an observation. */
final class StreamChecks {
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
                signal(StreamType.ACCEL, mount, Channel.ACCEL_X.siPerUnit),
                signal(StreamType.GYRO, mount, Channel.GYRO_X.siPerUnit));
        List<Verdict> verdicts =
                new ArrayList<>(signals.judge(whyNoSamples(StreamType.ACCEL), whyNoSamples(StreamType.GYRO)));
        for (StreamType type : StreamType.values()) {
            if (type != StreamType.MAG || status.stream(type).isOn()) {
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

    /** Returns a stream along the chip's own axes, with the mounting undone, in a unit of this size. */
    private Signal signal(StreamType type, Mount mount, double unit) {
        Observation.Recorded stream = seen.stream(type);
        Axis[] axes = new Axis[3];
        Arrays.setAll(axes, axis -> {
            double[] row = inverseRow(mount, axis);
            return stream.series.along(xyz -> (row[0] * xyz[0] + row[1] * xyz[1] + row[2] * xyz[2]) / unit);
        });
        return new Signal(axes, chip.noise(type), stream.range / unit / COUNTS_PER_RANGE);
    }

    /** A matrix that was typed with two decimals is not quite a rotation, so its transpose will not do. */
    private static double[] inverseRow(Mount mount, int chipAxis) {
        int next = (chipAxis + 1) % 3;
        int last = (chipAxis + 2) % 3;
        double[] cofactors = new double[3];
        Arrays.setAll(
                cofactors,
                row -> mount.weight((row + 1) % 3, next) * mount.weight((row + 2) % 3, last)
                        - mount.weight((row + 1) % 3, last) * mount.weight((row + 2) % 3, next));
        double determinant = IntStream.range(0, 3)
                .mapToDouble(row -> cofactors[row] * mount.weight(row, chipAxis))
                .sum();
        return Arrays.stream(cofactors).map(cofactor -> cofactor / determinant).toArray();
    }

    private Verdict rate(StreamType type) {
        String name = "rate." + word(type);
        Series series = seen.stream(type).series;
        if (series.size() == 0 && (!status.stream(type).isOn() || mayBeAsleep(type))) {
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
                Figure.around(seen.stream(type).rateHz, nominalHz, toleranceHz, "Hz"),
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
        if (!status.stream(type).isOn()) {
            return "The stream is off. Set " + word(type) + ".rate.hz to check it.";
        }
        return mayBeAsleep(type)
                ? "The gyroscope was asleep. Wake it, or check without gyro.sleep.on and gyro.wake.on."
                : "The " + word(type) + " stream is on, but no samples came. 'status' shows why.";
    }

    private boolean mayBeAsleep(StreamType type) {
        return type == StreamType.GYRO && chip.gyroMaySleep();
    }

    private static String word(StreamType type) {
        return type.name().toLowerCase(Locale.ROOT);
    }
}
