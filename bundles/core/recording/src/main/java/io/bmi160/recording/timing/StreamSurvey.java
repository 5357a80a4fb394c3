package io.bmi160.recording.timing;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.util.Optional;

/** What one pass through a recording tells of one of its streams. Rows are numbered within the stream, from 0. */
public final class StreamSurvey {
    // A few times the chip's own noise at its highest rates.
    private static final double NOISE_MPS2 = 0.1;
    private static final double NOISE_RADPS = 0.02;

    final StreamType type;
    private final boolean keepsInvalidAxes;
    final Gravity gravity = new Gravity();
    private final Timing timing = new Timing();
    private final SpectralContent content;

    /** For how many of the file's rows it has been in each. It was in those before the first. */
    private long unbrokenRows = 2;

    StreamSurvey(StreamType type, boolean isForChip) {
        this.type = type;
        keepsInvalidAxes = !isForChip;
        content = new SpectralContent(timing, type == StreamType.ACCEL ? NOISE_MPS2 : NOISE_RADPS, isForChip);
    }

    /** Returns how many rows have the stream. */
    public long rows() {
        return timing.rows();
    }

    /** Returns where rows are missing. */
    public Holes holes() {
        return timing.holes;
    }

    /** Returns the mean rate between the holes, or 0 if the rows tell none. */
    public double rateHz() {
        return timing.rateHz();
    }

    /** Returns that mean between the changes of rate before and after a row. */
    public double rateHzAt(long row) {
        double rateHz = timing.rates.rateHzAt(row);
        return rateHz > 0 ? rateHz : rateHz();
    }

    /** Returns the last row that follows a row with neither a hole nor a change of rate in between. */
    public long lastSteadyRow(long row) {
        return Math.min(holes().lastOfRun(row), Math.min(timing.rates.nextChangeAfter(row), rows()) - 1);
    }

    /** Returns the lowest of a BMI160's rates that carries the motion, or twice the highest if none does. Only a survey for a chip knows it. */
    public double neededRateHz() {
        return content.neededRateHz();
    }

    boolean isIn(RecordingReader row) {
        return keepsInvalidAxes ? row.hasSample(type) : row.hasValue(type);
    }

    void add(RecordingReader row, long sinceFirstNanos) {
        if (!isIn(row)) {
            unbrokenRows = 0;
            return;
        }
        // The lost rows need not have been those of a slower stream. Its own intervals tell.
        timing.add(sinceFirstNanos, unbrokenRows++ >= 2 ? row.lost() : 0);
        if (type != StreamType.MAG) {
            double x = row.value(type, 0);
            double y = row.value(type, 1);
            double z = row.value(type, 2);
            content.add(x, y, z);
            if (type == StreamType.ACCEL) {
                gravity.add(sinceFirstNanos, x, y, z);
            }
        }
    }

    void finish(double endSeconds) {
        timing.finish(endSeconds);
        content.finish();
        gravity.endSpan();
    }

    /** Returns why the times do not tell when the samples were taken, as the rest of a sentence about the file. */
    Optional<String> flaw() {
        String cure = " If the samples were taken evenly, replace each time by the row's number divided by the rate.";
        if (timing.comesInBursts()) {
            return Optional.of("has its rows in bursts, as when they are stamped as their packet arrives." + cure
                    + " If not, put each burst in a file of its own.");
        }
        return content.isBlurredByJitter()
                ? Optional.of("has times that are too uneven or too coarse for its fast motion." + cure
                        + " If not, resample the file.")
                : Optional.empty();
    }
}
