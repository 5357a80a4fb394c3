package io.bmi160.driver.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.fifo.Held;
import io.bmi160.driver.plan.Plans;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.driver.time.SensorClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Begins with a stream of 100 Hz that has delivered up to 1 s, on a chip whose counter began with the host's clock. */
class BatchMakerTest {
    private static final StreamSettings HZ_100 = new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.G_2);

    private final List<SampleBatch> batches = new ArrayList<>();
    private final BatchMaker maker = new BatchMaker("imu0", batch -> batches.add(batch.copy()));
    private HostClock host = new HostClock();

    @BeforeEach
    void streamForASecond() throws ChipFault {
        useCounterFrom(0);
        maker.starting(StreamType.ACCEL, 0);
        deliver(970, 4);
        batches.clear();
    }

    @Test
    void whenTheFitMovesBackTimesAdvanceAtHalfSpeedUntilItHasCaughtUp() throws ChipFault {
        useCounterFrom(-17);

        deliver(1010, 2);
        deliver(1030, 3);

        assertThat(millis()).containsExactly(new double[] {1005, 1010, 1015, 1023, 1033}, within(0.1));
    }

    @Test
    void anotherHostClockOwesNothingToTheTimesAndOutagesOfTheOldOne() throws ChipFault {
        maker.outageBegan(StreamType.ACCEL, HZ_100, tickAt(1000));
        host = new HostClock();
        useCounterFrom(0);
        maker.starting(StreamType.ACCEL, 0);

        deliver(10, 1);

        assertThat(millis()).containsExactly(new double[] {10}, within(0.1));
        assertThat(gap(StreamType.ACCEL)).isEqualTo(Gap.NONE);
    }

    @Test
    void anOutageLastsUntilTheFirstSampleAfterIt() throws ChipFault {
        restartAfterAnOutageUntil2005();

        deliver(100, 1);

        // The instants from 1010 to 2090 ms. The sample is at 2103.
        assertThat(gap(StreamType.ACCEL)).isEqualTo(Gap.estimated(109, LossCause.OUTAGE));
    }

    @Test
    void whatTheTimelineCountsAfterTheRestartIsNotCountedAgain() throws ChipFault {
        restartAfterAnOutageUntil2005();
        maker.lost(StreamType.ACCEL, Gap.estimated(9, LossCause.BUS_FAULT));

        deliver(100, 1);

        assertThat(gap(StreamType.ACCEL).lost()).isEqualTo(109);
    }

    @ParameterizedTest
    @EnumSource
    void theOutageOfAnyStreamIsReportedAtTheStop(StreamType type) {
        want(Rate.HZ_100, Map.of());
        maker.outageBegan(type, HZ_100, tickAt(1000));
        host.millis = 1505;

        maker.endAllOutages();

        assertThat(gap(type)).isEqualTo(Gap.estimated(50, LossCause.OUTAGE));
    }

    @Test
    void aMagnetometersOutageLastsWhileItIsWanted() {
        want(Rate.HZ_100, Map.of());
        maker.outageBegan(StreamType.MAG, HZ_100, tickAt(1000));
        host.millis = 1505;
        maker.endOutages(true);
        assertThat(batches).isEmpty();

        want(Rate.OFF, Map.of());
        host.millis = 1705;
        maker.endOutages(true);
        assertThat(gap(StreamType.MAG).lost()).isEqualTo(70);
    }

    @Test
    void aGapWaitsForASampleUnlessItMustGoOut() {
        maker.lost(StreamType.ACCEL, Gap.exact(3, LossCause.BUS_FAULT));
        maker.lost(StreamType.GYRO, Gap.exact(3, LossCause.BUS_FAULT));
        maker.endBatch(false);
        assertThat(batches).isEmpty();

        maker.endBatch(true);
        assertThat(gap(StreamType.GYRO).lost()).isEqualTo(3);
    }

    @Test
    void streamsThatAreDownOrAsleepKeepTheirRatesAndTheTimeIsToldOnlyOnce() {
        want(Rate.HZ_25, Map.of("gyro.rate.hz", 200, "gyro.sleep.on", "int2", "gyro.wake.on", "int1"));
        host.millis = 1100;

        maker.tellTime();
        maker.tellTime();

        assertThat(batches).hasSize(1);
        assertThat(batches.get(0).mag().nominalRateHz()).isEqualTo(25);
        assertThat(batches.get(0).gyro().nominalRateHz()).isEqualTo(200);
    }

    private void want(Rate magRate, Map<String, Object> keys) {
        Plans.Feature mag = new Plans.Feature("mag", demands -> demands.magnetometer(magRate.hz()));
        maker.follow(magRate == Rate.OFF ? Plans.of(keys) : Plans.of(keys, mag));
    }

    private void restartAfterAnOutageUntil2005() throws ChipFault {
        maker.outageBegan(StreamType.ACCEL, HZ_100, tickAt(1000));
        useCounterFrom(2003);
        host.millis = 2005;
        maker.starting(StreamType.ACCEL, tickAt(2));
        // As the timeline does at each anchor at which nothing is missing.
        maker.lost(StreamType.ACCEL, Gap.NONE);
    }

    /** Changes over to a counter that was 0 at this time, and runs at its nominal rate. */
    private void useCounterFrom(int zeroMillis) throws ChipFault {
        SensorClock chip = new SensorClock();
        for (int millis : new int[] {0, 10_000}) {
            long nanos = (zeroMillis + millis) * 1_000_000L;
            chip.observe(tickAt(millis), nanos, nanos, 0);
        }
        maker.useClocks(host, chip);
    }

    private void deliver(int firstChipMillis, int count) {
        host.millis = Math.max(host.millis, firstChipMillis + 10 * (count - 1));
        maker.samples(StreamType.ACCEL, HZ_100, Held.zeros(), 0, count, tickAt(firstChipMillis));
        maker.endBatch(false);
    }

    private double[] millis() {
        return batches.stream()
                .map(SampleBatch::accel)
                .flatMapToDouble(accel -> IntStream.range(0, accel.size()).mapToDouble(i -> accel.timeNanos(i) / 1e6))
                .toArray();
    }

    private Gap gap(StreamType type) {
        return batches.stream()
                .map(batch -> batch.stream(type))
                .map(Samples::gap)
                .reduce(Gap.NONE, Gap::plus);
    }

    private static int tickAt(int millis) {
        return millis * 256 / 10;
    }

    private static final class HostClock implements BusClock {
        long millis;

        @Override
        public long nanoTime() {
            return millis * 1_000_000;
        }

        @Override
        public long wallOffsetNanos() {
            return 0;
        }

        @Override
        public void parkUntil(long deadlineNanos) {
            throw new AssertionError("Making batches never waits");
        }

        @Override
        public boolean isVirtual() {
            return true;
        }
    }
}
