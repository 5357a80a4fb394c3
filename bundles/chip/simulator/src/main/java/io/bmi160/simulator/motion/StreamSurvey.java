package io.bmi160.simulator.motion;

import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingReader;
import java.util.Optional;

/** What one pass through a recording tells of one of its streams. */
final class StreamSurvey {
    // A few times the chip's own noise at its highest rates.
    private static final double NOISE_MPS2 = 0.1;
    private static final double NOISE_RADPS = 0.02;

    final Timing timing = new Timing();
    final Content content;

    private final StreamType type;
    private boolean wasInLastRow;

    StreamSurvey(StreamType type) {
        this.type = type;
        content = new Content(timing, type == StreamType.ACCEL ? NOISE_MPS2 : NOISE_RADPS);
    }

    void add(RecordingReader row, long sinceFirstNanos) {
        boolean isInRow = row.hasValue(type);
        if (isInRow) {
            // The lost rows need not have been those of a slower stream. Its own intervals tell.
            timing.add(sinceFirstNanos, row.lost() > 0 && wasInLastRow);
            if (type != StreamType.MAG) {
                content.add(row.value(type, 0), row.value(type, 1), row.value(type, 2));
            }
        }
        wasInLastRow = isInRow;
    }

    void finish(double endSeconds) {
        timing.finish(endSeconds);
        content.finish();
    }

    /** Returns why the times do not tell when the samples were taken, as the rest of a sentence about the file. */
    Optional<String> flaw() {
        String cure = " If the samples were taken evenly, replace each time by the row's number divided by the rate.";
        if (timing.comesInBursts()) {
            return Optional.of("has its rows in bursts, as when they are stamped as their packet arrives." + cure
                    + " If not, replay each burst by itself.");
        }
        return content.isBlurredByJitter()
                ? Optional.of("has times that are too uneven or too coarse for its fast motion." + cure
                        + " If not, resample the file.")
                : Optional.empty();
    }
}
