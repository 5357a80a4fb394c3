package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.fail;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.Samples;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Matches each sample that a listener gets with the one that the chip made. Noise makes samples tell apart, so a wrong
 * scale, a wrong count, or a sample too many or too few, fails at once.
 */
final class StreamLedger {
    record Made(long timeNanos, double x, double y, double z, double rateHz, double range) {}

    /** Simulator and driver each do the trim's arithmetic in their own way. */
    private static final double MAG_TOLERANCE_MICROTESLA = 0.001;

    final TimeErrors timeErrors = new TimeErrors();
    final List<Gap> gaps = new ArrayList<>();
    long delivered;
    /** How many made samples never arrived, up to the last one that did. */
    long missed;

    long lastTimeNanos = Long.MIN_VALUE;
    long lastValidNanos = Long.MIN_VALUE;
    double lastRateHz;
    double lastRange;
    /** Off where the chip may stop making samples, so that a gap counts instants for which it made none. */
    boolean exactGapsAreChecked = true;

    /** On while the stream is meant to run without a break, so that even a pause of the chip must show as a gap. */
    boolean pausesNeedGaps;

    private Made previous;
    private final String name;
    private final boolean isMag;
    private final ArrayDeque<Made> outstanding = new ArrayDeque<>();
    private Gap open = Gap.NONE;

    StreamLedger(String name) {
        this.name = name;
        isMag = name.equals("mag");
    }

    synchronized void made(Made sample) {
        outstanding.addLast(sample);
    }

    synchronized void deliver(Samples samples) {
        if (samples.gap().lost() > 0) {
            gaps.add(samples.gap());
            open = open.plus(samples.gap());
        }
        for (int i = 0; i < samples.size(); i++) {
            boolean afterGap = open.lost() > 0;
            if (afterGap || (delivered == 0 && !exactGapsAreChecked)) {
                passOverGap(samples, i);
            }
            Made made = outstanding.pollFirst();
            if (made == null || !matches(made, samples, i)) {
                fail("%s: got %s, but the next sample made was %s", name, describe(samples, i), made);
            }
            if (samples.timeNanos(i) <= lastTimeNanos) {
                fail("%s: time went back from %d to %d", name, lastTimeNanos, samples.timeNanos(i));
            }
            if (pausesNeedGaps && !afterGap && previous != null && isPause(previous, made)) {
                fail("%s: no gap was reported between %s and %s", name, previous, made);
            }
            previous = made;
            timeErrors.add(made.timeNanos(), samples.timeNanos(i) - made.timeNanos());
            lastTimeNanos = samples.timeNanos(i);
            lastValidNanos = Double.isNaN(samples.x(i)) ? lastValidNanos : lastTimeNanos;
            lastRateHz = samples.nominalRateHz();
            lastRange = samples.range();
            delivered++;
        }
    }

    synchronized long reportedLost() {
        return gaps.stream().mapToLong(Gap::lost).sum();
    }

    synchronized Set<LossCause> causes() {
        Set<LossCause> causes = EnumSet.noneOf(LossCause.class);
        gaps.forEach(gap -> causes.addAll(gap.causes()));
        return causes;
    }

    /** Returns how many samples made up to a time have been neither delivered nor reported. */
    synchronized long unaccountedUpTo(long timeNanos) {
        return outstanding.stream()
                        .filter(made -> made.timeNanos() <= timeNanos)
                        .count()
                - open.lost();
    }

    @SuppressWarnings("ReferenceEquality") // It is one of those in the queue.
    private void passOverGap(Samples samples, int index) {
        Made wanted = exactGapsAreChecked && !open.isEstimated()
                ? outstanding.stream().skip(open.lost()).findFirst().orElse(null)
                : outstanding.stream()
                        .filter(made -> matches(made, samples, index))
                        .min(Comparator.comparingLong(made -> Math.abs(made.timeNanos() - samples.timeNanos(index))))
                        .orElse(null);
        while (!outstanding.isEmpty() && outstanding.getFirst() != wanted) {
            outstanding.removeFirst();
            missed++;
        }
        open = Gap.NONE;
    }

    /** At a change of rate, the first new sample may take a period of each. The clock may be 10 % slow. */
    private static boolean isPause(Made before, Made after) {
        double usualSeconds = 1 / after.rateHz() + (before.rateHz() == after.rateHz() ? 0 : 1 / before.rateHz());
        return (after.timeNanos() - before.timeNanos()) / 1e9 > 1.15 * usualSeconds;
    }

    private boolean matches(Made made, Samples samples, int index) {
        double tolerance = isMag ? MAG_TOLERANCE_MICROTESLA : made.range() * 1e-9;
        return made.rateHz() == samples.nominalRateHz()
                && Math.abs(made.range() - samples.range()) < tolerance
                && agree(made.x(), samples.x(index), tolerance)
                && agree(made.y(), samples.y(index), tolerance)
                && agree(made.z(), samples.z(index), tolerance);
    }

    /** A field that the driver does not trust is marked as invalid, which is never a wrong value. */
    private boolean agree(double made, double delivered, double tolerance) {
        return Math.abs(made - delivered) < tolerance || (isMag && Double.isNaN(delivered));
    }

    private static String describe(Samples samples, int i) {
        return new Made(
                        samples.timeNanos(i),
                        samples.x(i),
                        samples.y(i),
                        samples.z(i),
                        samples.nominalRateHz(),
                        samples.range())
                + " as number " + i + " of " + samples;
    }
}
