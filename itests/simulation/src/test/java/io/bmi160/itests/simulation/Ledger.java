package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.StreamType;
import io.bmi160.simulator.SampleObserver;
import java.util.List;

/** One listener's account of all streams, checked against the simulator's truth. */
final class Ledger implements SampleObserver, SampleListener {
    final StreamLedger accel = new StreamLedger("accel");
    final StreamLedger gyro = new StreamLedger("gyro");
    final StreamLedger mag = new StreamLedger("mag");
    private final List<StreamLedger> streams = List.of(accel, gyro, mag);

    @Override
    public void made(StreamType type, long timeNanos, double x, double y, double z, double rateHz, double range) {
        streams().get(type.ordinal()).made(new StreamLedger.Made(timeNanos, x, y, z, rateHz, range));
    }

    @Override
    public void onSamples(SampleBatch batch) {
        accel.deliver(batch.accel());
        gyro.deliver(batch.gyro());
        mag.deliver(batch.mag());
    }

    List<StreamLedger> streams() {
        return streams;
    }

    int worstTimeErrorMicros() {
        return streams().stream()
                .filter(stream -> stream.delivered > 0)
                .mapToInt(stream -> stream.timeErrors.worstMicros())
                .max()
                .orElseThrow();
    }

    void assertNothingLost() {
        assertThat(accel.gaps).as("accel gaps").isEmpty();
        assertThat(gyro.gaps).as("gyro gaps").isEmpty();
    }

    void assertOnlyUnsettledLost() {
        assertThat(accel.causes()).as("accel gaps").isSubsetOf(LossCause.SETTLING);
        assertThat(gyro.causes()).as("gyro gaps").isSubsetOf(LossCause.SETTLING);
    }

    /** Checks made = delivered + reported lost, for all that was made up to a time. */
    void assertBalancedUpTo(long timeNanos) {
        for (StreamLedger stream : streams()) {
            assertThat(stream.unaccountedUpTo(timeNanos)).as("unaccounted").isZero();
            assertThat(stream.gaps).as("gaps").noneMatch(gap -> gap.isEstimated());
            assertThat(stream.reportedLost()).as("reported lost").isEqualTo(stream.missed);
        }
    }
}
