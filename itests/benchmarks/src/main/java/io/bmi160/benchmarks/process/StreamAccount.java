package io.bmi160.benchmarks.process;

import io.bmi160.api.Gap;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Matches each sample that a listener gets with the one that the chip made, and each hole with its gap. Thread-safe. */
final class StreamAccount {
    static final String HEADER = """
            | Stream | Made | Delivered | Within gaps | While nobody listened | Unaccounted | Exact gaps, wrong \
            | Estimated gaps: reported, true | Worst timestamp |
            | --- | --- | --- | --- | --- | --- | --- | --- | --- |""";

    record Made(long timeNanos, double x, double y, double z, double rateHz, double range) {}

    /** Simulator and driver each do the trim's arithmetic in their own way. */
    private static final double MAG_TOLERANCE_MICROTESLA = 0.001;

    private static final int MISTAKES_SHOWN = 40;

    private final StreamType type;
    private final double clockSpeed;
    private final ArrayDeque<Made> outstanding = new ArrayDeque<>();
    private @Nullable Made previous;
    private Gap open = Gap.NONE;
    private long made;
    private long delivered;
    private long withinGaps;
    private long unattended;
    private long unaccounted;
    private long exactGaps;
    private long wrongGaps;
    private long estimatedLost;
    private long estimatedTruth;
    private long worstErrorNanos;
    private long mistakes;

    StreamAccount(StreamType type, double driftPpm) {
        this.type = type;
        clockSpeed = 1 + driftPpm / 1e6;
    }

    synchronized void made(Made sample) {
        outstanding.addLast(sample);
        made++;
    }

    /** The promise begins again with a listener's first sample. */
    synchronized void listenAfresh() {
        previous = null;
        open = Gap.NONE;
    }

    synchronized void deliver(Samples samples) {
        open = open.plus(samples.gap());
        for (int i = 0; i < samples.size(); i++) {
            Made match = find(samples, i);
            if (match == null) {
                unaccounted++;
                complain(samples.timeNanos(i), "a sample arrived that the chip did not make");
                continue;
            }
            long skipped = 0;
            while (!outstanding.removeFirst().equals(match)) {
                skipped++;
            }
            judgeHole(skipped, match);
            worstErrorNanos = Math.max(worstErrorNanos, Math.abs(samples.timeNanos(i) - match.timeNanos()));
            previous = match;
            open = Gap.NONE;
            delivered++;
        }
    }

    /** Closes the account, once the driver has stopped. */
    synchronized void settle() {
        long reported = Math.min(open.lost(), outstanding.size());
        withinGaps += reported;
        if (outstanding.size() > reported) {
            unaccounted += outstanding.size() - reported;
            complain(outstanding.getLast().timeNanos(), outstanding.size() + " were left at the end, with " + open);
        }
        outstanding.clear();
    }

    synchronized boolean isSound() {
        return mistakes == 0 && delivered > 0;
    }

    synchronized String row() {
        return String.format(
                Locale.ROOT,
                "| %s | %,d | %,d | %,d | %,d | %,d | %,d, %,d | %,d, %,d | %.1f ms |",
                type.name().toLowerCase(Locale.ROOT),
                made,
                delivered,
                withinGaps,
                unattended,
                unaccounted,
                exactGaps,
                wrongGaps,
                estimatedLost,
                estimatedTruth,
                worstErrorNanos / 1e6);
    }

    private @Nullable Made find(Samples samples, int index) {
        Made next = outstanding.peekFirst();
        if (previous != null && open.lost() == 0 && next != null && matches(next, samples, index)) {
            return next;
        }
        return outstanding.stream()
                .filter(sample -> matches(sample, samples, index))
                .min(Comparator.comparingLong(sample -> Math.abs(sample.timeNanos() - samples.timeNanos(index))))
                .orElse(null);
    }

    private void judgeHole(long skipped, Made after) {
        Made before = previous;
        if (before == null) {
            unattended += skipped;
            return;
        }
        if (open.lost() == 0) {
            if (skipped > 0) {
                unaccounted += skipped;
                complain(after.timeNanos(), skipped + " are missing without a gap");
            }
            return;
        }
        withinGaps += skipped;
        // A gap also counts the instants at which a chip that was down made nothing.
        long instants = Math.round((after.timeNanos() - before.timeNanos()) / 1e9 * after.rateHz() * clockSpeed) - 1;
        if (open.isEstimated()) {
            if (before.rateHz() == after.rateHz()) {
                estimatedLost += open.lost();
                estimatedTruth += instants;
            }
            return;
        }
        exactGaps++;
        if (open.lost() != skipped && open.lost() != instants) {
            wrongGaps++;
            complain(after.timeNanos(), open + ", but the chip made " + skipped + " in " + instants + " instants");
        }
    }

    private boolean matches(Made sample, Samples samples, int index) {
        double tolerance = type == StreamType.MAG ? MAG_TOLERANCE_MICROTESLA : sample.range() * 1e-9;
        return sample.rateHz() == samples.nominalRateHz()
                && agree(sample.x(), samples.x(index), tolerance)
                && agree(sample.y(), samples.y(index), tolerance)
                && agree(sample.z(), samples.z(index), tolerance);
    }

    /** A field that the driver does not trust is marked as invalid, which is never a wrong value. */
    private boolean agree(double truth, double value, double tolerance) {
        return Math.abs(truth - value) < tolerance || (type == StreamType.MAG && Double.isNaN(value));
    }

    private void complain(long timeNanos, String mistake) {
        if (++mistakes <= MISTAKES_SHOWN) {
            System.out.printf(Locale.ROOT, "%.3f s, %s: %s%n", timeNanos / 1e9, type, mistake);
        }
    }
}
