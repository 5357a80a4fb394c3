package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.LossCause;
import io.bmi160.api.StreamType;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SampleObserver;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Made = delivered + reported lost, exactly, for each listener. */
class LossTest {
    @ParameterizedTest
    @MethodSource("io.bmi160.itests.simulation.Rig#everyBusAndQuirk")
    void stallsOfAnyLengthAreCountedExactly(Bus bus, Set<Quirk> quirks) {
        Random random = new Random(bus.name().hashCode() + quirks.toString().hashCode());
        for (double[] rates : new double[][] {{1600, 1600}, {12.5, 3200}, {800, 50}, {200, 0}}) {
            var chip = bus.chip().quirks(quirks).driftPpm(random.nextInt(-30_000, 30_000));
            try (Rig rig = new Rig(chip).rates(rates[0], rates[1]).start().runMillis(200)) {
                double periodNanos = 1e9 / Math.max(rates[0], rates[1]);
                for (int stall = 0; stall < 8; stall++) {
                    // The FIFO holds 78 to 146 frames, and a skip frame counts to 255.
                    Duration length =
                            Duration.ofNanos((long) (periodNanos * random.nextDouble(40, stall % 2 == 0 ? 160 : 700)));
                    boolean before = random.nextBoolean();
                    rig.beforeTransfer(random.nextInt(4), () -> {
                        if (before) {
                            rig.chip.faults().stall(length);
                        } else {
                            rig.chip.faults().stallAfter(length);
                        }
                    });
                    rig.runMillis(length.toMillis() + random.nextInt(20, 150));
                }
                rig.runMillis(500).stopAndAssertBalanced();

                assertThat(rig.ledger.accel.missed + rig.ledger.gyro.missed).isPositive();
                assertThat(rig.sensor.status().lastFault()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI", "I2C"})
    void anOverflowThatBeginsDuringTheReadIsCountedToo(Bus bus) {
        try (Rig rig = new Rig(bus.chip()).rates(1600, 1600).start()) {
            // Between 20 and 50 ms of stall, the FIFO is just full when some read begins.
            for (long micros = 20_000; micros < 50_000; micros += Effort.of(1201, 61)) {
                rig.chip.faults().stallAfter(Duration.ofNanos(micros * 1000));
                rig.runMillis(160);
            }
            rig.stopAndAssertBalanced();
            assertThat(rig.ledger.accel.missed).isPositive();
        }
    }

    /** The counter wraps every 655 s. */
    static List<Integer> stallSeconds() {
        return Effort.isThorough() ? List.of(2, 700, 2000) : List.of(2, 700);
    }

    @ParameterizedTest
    @MethodSource("stallSeconds")
    void aLongStallIsCountedEvenAcrossWrapsOfTheCounter(int seconds) {
        try (Rig rig = new Rig(Bus.SPI.chip().motion(Motion.still()).driftPpm(-30_000))
                .rates(200, 200)
                .start()
                .runMillis(3000)) {
            rig.chip.faults().stall(Duration.ofSeconds(seconds));
            rig.runMillis(seconds * 1000L + 1000).stopAndAssertBalanced();

            // 194 samples a second, of which the FIFO keeps 78. Up to 4 were waiting, and 2 are given up.
            long overflowed = 194L * seconds - 78;
            assertThat(rig.ledger.accel.reportedLost()).isBetween(overflowed, overflowed + 7);
            assertThat(rig.ledger.accel.causes()).containsExactly(LossCause.FIFO_OVERFLOW);
            assertThat(rig.sensor.status().lost()).isEqualTo(rig.ledger.accel.missed);
            assertThat(rig.sensor.status().stream(StreamType.GYRO).lost()).isEqualTo(rig.ledger.gyro.missed);
            assertThat(rig.ledger.accel.timeErrors.worstMicros()).isLessThan(100);
        }
    }

    @Test
    void aListenerThatBlocksOrThrowsCostsTheOthersNothing() throws InterruptedException {
        Ledger healthy = new Ledger();
        Ledger blocking = new Ledger();
        Ledger throwing = new Ledger();
        List<Ledger> ledgers = List.of(healthy, blocking, throwing);
        SampleObserver all = (type, time, x, y, z, rateHz, range) ->
                ledgers.forEach(ledger -> ledger.made(type, time, x, y, z, rateHz, range));
        SimulatedChip chip = Bus.SPI.chip().observer(all).build();
        Semaphore gate = new Semaphore(0);
        Semaphore caughtUp = new Semaphore(0);
        AtomicReference<AssertionError> mismatch = new AtomicReference<>();
        long endNanos = TimeUnit.SECONDS.toNanos(30);

        try (SimulatedSensor sensor = new SimulatedSensor(chip)) {
            sensor.set("accel.rate.hz", 1600).set("gyro.rate.hz", 400).listen(healthy);
            for (Ledger ledger : List.of(blocking, throwing)) {
                sensor.listenWithoutWaiting(batch -> {
                    if (ledger.equals(blocking)) {
                        gate.acquireUninterruptibly();
                        gate.release();
                    }
                    try {
                        ledger.onSamples(batch);
                    } catch (AssertionError error) {
                        mismatch.compareAndSet(null, error);
                    }
                    if (ledger.accel.lastTimeNanos > endNanos) {
                        caughtUp.release();
                    }
                    if (ledger.equals(throwing)) {
                        Thread.currentThread().interrupt();
                        throw new StackOverflowError("on purpose");
                    }
                });
            }
            sensor.runUntil(() -> healthy.accel.lastTimeNanos > endNanos, Duration.ofMinutes(1));
            gate.release();

            assertThat(caughtUp.tryAcquire(2, 60, TimeUnit.SECONDS)).isTrue();
            assertThat(mismatch.get()).isNull();
            ledgers.forEach(ledger -> ledger.assertBalancedUpTo(endNanos));
            healthy.assertNothingLost();
            assertThat(blocking.accel.causes()).containsExactly(LossCause.SLOW_LISTENER);
            assertThat(blocking.gyro.missed).isGreaterThan(20 * 400);
            assertThat(throwing.accel.delivered).isGreaterThan(8000);
            assertThat(sensor.status().lost()).isZero();
            assertThat(sensor.status().lostByListeners()).isEqualTo(blocking.accel.missed + throwing.accel.missed);
        }
    }
}
