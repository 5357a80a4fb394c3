package io.bmi160.kura.emitter;

import static io.bmi160.kura.FakeFramework.stub;

import io.bmi160.api.Gap;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;

/** Batches of one stream, read at 9 s on a clock that began at Unix time 1,700,000,000 s. INT1 is tagged and high. */
final class Batches {
    private Batches() {}

    /** Every sample is (1.5, -0.25, z). */
    static SampleBatch of(StreamType type, Gap gap, double z, long... timesNanos) {
        return stub(SampleBatch.class, (method, arguments) -> switch (method) {
            case "stream" -> arguments[0] == type ? samples(gap, z, timesNanos) : samples(Gap.NONE, z);
            case "readNanos" -> 9_000_000_000L;
            case "wallOffsetNanos" -> 1_700_000_000_000_000_000L;
            default -> throw new UnsupportedOperationException(method);
        });
    }

    private static Samples samples(Gap gap, double z, long... timesNanos) {
        return stub(Samples.class, (method, arguments) -> switch (method) {
            case "size" -> timesNanos.length;
            case "timeNanos" -> timesNanos[(int) arguments[0]];
            case "x" -> 1.5;
            case "y" -> -0.25;
            case "z" -> z;
            case "isClipped" -> z > 100;
            case "tags", "taggedPins" -> Samples.INT1;
            case "gap" -> gap;
            default -> throw new UnsupportedOperationException(method);
        });
    }
}
