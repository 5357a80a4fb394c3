package io.bmi160.runtime.delivery;

import static io.bmi160.runtime.delivery.Batches.batch;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.bus.BusClock;
import java.lang.reflect.Proxy;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
    @Test
    void aCopyHasTheTagsAndTheWallTime() {
        Batch batch = batch(1);
        batch.streams[0].tags[0] = Samples.INT2;
        batch.streams[0].taggedPins = Samples.INT2;
        batch.wallOffsetNanos = 1_000_000_000;

        SampleBatch copy = batch.copy();

        assertThat(copy.sensor()).isEqualTo("imu0");
        assertThat(copy.accel().tags(0)).isEqualTo(Samples.INT2);
        assertThat(copy.wallTime(7)).isEqualTo(Instant.ofEpochSecond(1, 7));
    }

    @Test
    void theClockIdStaysWithAClockAndGrowsWithAnotherOneOrAnotherSensor() {
        Batch batch = batch(1);
        batch.stamp(BusClock.system());
        long first = batch.copy().clockId();
        batch.stamp(BusClock.system());
        assertThat(batch.copy().clockId()).isEqualTo(first);

        batch.stamp((BusClock) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {BusClock.class}, (self, method, arguments) -> 0L));
        assertThat(batch.copy().clockId()).isGreaterThan(first);

        Batch ofNextSensor = batch(1);
        ofNextSensor.stamp(BusClock.system());
        assertThat(ofNextSensor.clockId()).isGreaterThan(batch.clockId());
    }

    @ParameterizedTest
    @CsvSource({"25, 4", "100, 4", "200, 9"})
    void theMagnetometersLossCountsOnlyIfItHasFramesOfItsOwn(double magHz, long frames) {
        Batch batch = batch(1);
        batch.streams[0].nominalRateHz = 100;
        batch.streams[0].gap = Gap.estimated(4, LossCause.OUTAGE);
        batch.streams[2].nominalRateHz = magHz;
        batch.streams[2].gap = Gap.estimated(9, LossCause.OUTAGE);

        assertThat(batch.lostFrames()).isEqualTo(frames);
    }
}
