package io.bmi160.driver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.runtime.delivery.Batch;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorClockTest {
    /** A clock that is 1 % slow. */
    private static final double TICK_NANOS = 39_062.5 / 0.99;

    private final SensorClock clock = new SensorClock();
    private final Random random = new Random(160);
    private long originNanos;
    private long elapsedNanos;

    /** {@code System.nanoTime()} may start anywhere, and may overflow. */
    @ParameterizedTest
    @ValueSource(longs = {0, -5_000_000_000L, Long.MAX_VALUE - 600_000_000_000L})
    void theLineIsFoundAcrossAWrapFromAnyOrigin(long origin) throws ChipFault {
        originNanos = origin;
        long tick = readFor(700);

        assertThat(tick).isEqualTo(trueTick()).isGreaterThan(1 << 24);
        assertThat(errorNanos(tick)).isLessThan(10_000);
        assertThat(clock.tickNanos()).isCloseTo(TICK_NANOS, within(0.1));
    }

    @Test
    void aCounterThatJumpsIsRefusedAndForgotten() throws ChipFault {
        readFor(10);

        assertThatThrownBy(() -> clock.observe(0, elapsedNanos, elapsedNanos, 0))
                .hasMessageContainingAll("clock", "power");
        assertThat(errorNanos(readFor(1))).isLessThan(10_000);
    }

    @Test
    void oneSlightlyDamagedReadingDoesNotMoveTheLine() throws ChipFault {
        readFor(10);
        elapsedNanos += 20_000_000;
        clock.observe((int) trueTick() + 16, elapsedNanos, elapsedNanos, 0);

        assertThat(errorNanos(trueTick())).isLessThan(10_000);
    }

    @Test
    void aLastingShiftMovesIt() throws ChipFault {
        readFor(10);
        originNanos += 600_000;

        assertThat(errorNanos(readFor(1))).isLessThan(50_000);
    }

    @Test
    void aTickHasOneTimeInEverySeries() throws ChipFault {
        long firstTick = readFor(10) - 1000;
        long[] fast = times(firstTick, 16, 64);
        long[] slow = times(firstTick + 16, 128, 8);

        for (int i = 0; i < slow.length; i++) {
            assertThat(slow[i])
                    .isEqualTo(fast[1 + 8 * i])
                    .isCloseTo((long) ((firstTick + 16 + 128 * i) * TICK_NANOS), within(10_000L));
        }
    }

    /** The counter wraps every 655 s. */
    @ParameterizedTest
    @ValueSource(ints = {400, 700, 3000})
    void theWrapsDuringAStallAreCounted(int seconds) throws ChipFault {
        readFor(10);
        elapsedNanos += seconds * 1_000_000_000L;

        assertThat(read(0, 0)).isEqualTo(trueTick()).isEqualTo(clock.lastTick());
    }

    /** A second has 25,600 ticks. */
    @ParameterizedTest
    @CsvSource({"22700, false", "22800, true", "29200, true", "29300, false"})
    void aTickMayBeOffByAnEighthEitherWay(int ticks, boolean accepted) throws ChipFault {
        clock.observe(0, 0, 0, 0);

        Throwable refusal = catchThrowable(() -> clock.observe(ticks, 1_000_000_000, 1_000_000_000, 0));

        assertThat(refusal == null).isEqualTo(accepted);
        assertThat(ticks <= SensorClock.mostTicksWithin(1e9)).isEqualTo(accepted || ticks < 25_600);
    }

    /** 10 ms have 256 ticks. */
    @ParameterizedTest
    @ValueSource(ints = {64, -64, 1000, -100_000})
    void aStepAroundAStartMovesTheLineAndKeepsTheGrid(int step) throws ChipFault {
        clock.observe(200_000, 0, 0, 0);
        clock.expectStep();

        long tick = clock.observe(200_256 + step, 10_000_000, 10_000_000, 0);

        assertThat(tick).isEqualTo(200_256 + Math.floorMod(step, 1 << 24));
        assertThat(clock.takeSteppedTicks()).isEqualTo(tick - 200_256);
        assertThat(clock.timeNanos(tick)).isCloseTo(10_000_000, within(40_000L));
    }

    @Test
    void aCounterThatStepsAtEveryReadingIsAFault() {
        Throwable refusal = catchThrowable(() -> {
            for (int reading = 0; reading < 6; reading++) {
                clock.expectStep();
                clock.observe(320 * reading, 10_000_000L * reading, 10_000_000L * reading, 0);
            }
        });

        assertThat(refusal).isInstanceOf(ChipFault.class).hasMessageContainingAll("clock", "power");
    }

    @Test
    void theUncertaintyIsTheBracketAndATickUntilAShortReadNarrowsIt() throws ChipFault {
        elapsedNanos = 1_000_000_000;
        read(3_000_000, 2_000_000);
        assertThat(clock.uncertaintyNanos()).isCloseTo(5_039_062, within(5000.0));

        read(10_000, 10_000);
        assertThat(clock.uncertaintyNanos()).isCloseTo(59_062, within(5000.0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFewTightReadingsDecideAmongManyDelayedOnes(boolean delayedAfterwards) throws ChipFault {
        for (int i = 1; i <= 2000; i++) {
            elapsedNanos += 10_000_000 + random.nextInt(50_000);
            long delayNanos = i % 7 == 0 ? 0 : 2_000_000 + random.nextInt(2_000_000);
            long tick = delayedAfterwards ? read(0, delayNanos) : read(delayNanos, 0);

            if (i > 500) {
                assertThat(errorNanos(tick)).as("reading %d", i).isLessThan(10_000);
            }
        }
    }

    @Test
    void aNewOscillatorBeginsWhereTheOldLineHadGotTo() throws ChipFault {
        readFor(10);
        elapsedNanos += 20_000_000;
        long tick = read(4_000_000, 0);

        clock.rateMayChange();

        assertThat(errorNanos(tick)).isLessThan(25_000);
        assertThat(errorNanos(tick - 25_600)).as("a sample that still waits").isLessThan(25_000);
        // Nothing is known of the rate, and the vague reading has not widened the place.
        assertThat(clock.tickNanos()).isCloseTo(39_062.5, within(100.0));
        assertThat(clock.uncertaintyNanos()).isBetween(40_000.0, 60_000.0);
    }

    /** The readings are half a second apart, and the rate changes at some share of the way from one to the next. */
    @ParameterizedTest
    @CsvSource({"1.07, 0.02", "1.07, 0.5", "1.07, 0.9", "0.93, 0.3", "1.017, 0.5", "0.998, 0.5"})
    void aChangeOfRateBetweenTwoReadingsLiesWhereTheOldLineMeetsTheNew(double factor, double share) throws ChipFault {
        long firstTick = readFor(10);
        double changeTick = firstTick + share * 12_800;
        LongUnaryOperator truth = tick -> (long) (TICK_NANOS * (tick + Math.max(0, tick - changeTick) * (factor - 1)));
        long tick = firstTick + 12_800;
        do {
            tick += 5;
            long nanos = truth.applyAsLong(tick) + random.nextInt(36_000);
            clock.observe((int) tick, nanos - random.nextInt(30_000), nanos + random.nextInt(30_000), 0);
        } while (clock.needsAnotherReading() || tick < clock.rateKnownTick());

        assertThat(tick - firstTick).as("an eighth longer").isBetween(14_400L, 14_430L);
        long[] times = times(firstTick - 512, 256, 60);
        for (int i = 0; i < times.length; i++) {
            long sampleTick = firstTick - 512 + 256 * i;
            assertThat(times[i])
                    .isCloseTo(clock.timeNanos(sampleTick), within(10L))
                    .isCloseTo(truth.applyAsLong(sampleTick), within(150_000L));
        }
    }

    @Test
    void readingsJustAfterAChangeOfRateDoNotTurnTheLineOfTheTicksBefore() throws ChipFault {
        long lastTick = readFor(10);
        for (int tick = 2000; tick <= 2030; tick += 5) {
            long nanos = (long) (TICK_NANOS * (lastTick + tick + 0.07 * (tick - 2000)));
            clock.observe((int) lastTick + tick, nanos, nanos + 1000, 0);
        }

        assertThat(errorNanos(lastTick + 100)).isLessThan(50_000);
    }

    @Test
    void aReadingDuringWhichTheHostPausedCallsForAnother() throws ChipFault {
        readFor(1);
        assertThat(clock.needsAnotherReading()).isFalse();

        elapsedNanos += 100_000_000;
        read(90_000_000, 0);
        assertThat(clock.needsAnotherReading()).isTrue();
        read(0, 0);
        assertThat(clock.needsAnotherReading()).isFalse();
    }

    private long readFor(int seconds) throws ChipFault {
        long tick = 0;
        for (int i = 0; i < 50 * seconds; i++) {
            elapsedNanos += 20_000_000 + random.nextInt(50_000);
            tick = read(random.nextInt(100_000), random.nextInt(100_000));
            clock.timeNanos(tick);
        }
        return tick;
    }

    private long read(long delayBeforeNanos, long delayAfterNanos) throws ChipFault {
        long nowNanos = originNanos + elapsedNanos;
        return clock.observe((int) trueTick() & 0xFFFFFF, nowNanos - delayBeforeNanos, nowNanos + delayAfterNanos, 0);
    }

    private long trueTick() {
        return (long) (elapsedNanos / TICK_NANOS);
    }

    private long errorNanos(long tick) {
        return Math.abs(clock.timeNanos(tick) - (originNanos + (long) (tick * TICK_NANOS)));
    }

    private long[] times(long firstTick, int periodTicks, int count) {
        StreamBuffer stream = new Batch("imu0").stream(StreamType.ACCEL);
        stream.resize(count);
        clock.date(stream, firstTick, periodTicks);
        return IntStream.range(0, count).mapToLong(stream::timeNanos).toArray();
    }
}
