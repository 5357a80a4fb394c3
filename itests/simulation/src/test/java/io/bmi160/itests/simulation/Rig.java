package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Quirk;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.simulator.VirtualClock;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** A simulated sensor with a {@link Ledger} as its listener. */
final class Rig implements AutoCloseable {
    final Ledger ledger = new Ledger();
    final SimulatedChip chip;
    final SimulatedSensor sensor;
    final VirtualClock clock = new VirtualClock();
    private long stoppedNanos = Long.MAX_VALUE;
    private Runnable pending;
    private long pendingAfterTransfers;

    Rig(SimulatedChip.Builder builder) {
        this(builder, bus -> bus);
    }

    Rig(SimulatedChip.Builder builder, UnaryOperator<BusConnector> adapter) {
        chip = builder.observer(ledger).clock(new TransferWatch()).build();
        sensor = new SimulatedSensor(chip, adapter.apply(chip.connector())).listen(ledger);
    }

    /** Each bus, with each open question of the datasheet answered both ways: none, all, and on the two plain buses each alone. */
    static List<Arguments> everyBusAndQuirk() {
        Stream<Arguments> noneAndAll = Stream.of(Bus.values())
                .flatMap(bus -> Stream.of(EnumSet.noneOf(Quirk.class), EnumSet.allOf(Quirk.class))
                        .map(quirks -> Arguments.of(bus, quirks)));
        Stream<Arguments> eachAlone = Stream.of(Bus.SPI, Bus.I2C)
                .flatMap(bus -> Stream.of(Quirk.values()).map(quirk -> Arguments.of(bus, EnumSet.of(quirk))));
        List<Arguments> usual = List.of(
                Arguments.of(Bus.SPI, EnumSet.noneOf(Quirk.class)), Arguments.of(Bus.I2C, EnumSet.allOf(Quirk.class)));
        return Effort.isThorough() ? Stream.concat(noneAndAll, eachAlone).toList() : usual;
    }

    Rig rates(Object accelHz, Object gyroHz) {
        sensor.set("accel.rate.hz", accelHz).set("gyro.rate.hz", gyroHz);
        return this;
    }

    Rig start() {
        return start(Duration.ofSeconds(1));
    }

    Rig start(Duration limit) {
        sensor.runUntil(() -> sensor.status().state() == SensorState.RUNNING, limit);
        assertThat(sensor.status().state()).as("%s", sensor.status()).isEqualTo(SensorState.RUNNING);
        return this;
    }

    Rig runMillis(long millis) {
        sensor.run(Duration.ofMillis(millis));
        return this;
    }

    /** Lets some transfers pass, and then does something, such as setting a fault for the next. */
    void beforeTransfer(int transfersFirst, Runnable action) {
        pending = action;
        pendingAfterTransfers = chip.transfers() + transfersFirst;
        runPendingIfDue();
    }

    long nowNanos() {
        return chip.clock().nanoTime();
    }

    /** Stops the sensor, and checks that each sample made until now was delivered or exactly counted. */
    void stopAndAssertBalanced() {
        // A sample may take a tick to enter the FIFO.
        stoppedNanos = Math.min(stoppedNanos, nowNanos() - 40_000);
        sensor.close();
        ledger.assertBalancedUpTo(stoppedNanos);
    }

    /** A new filter costs its unsettled samples, and a counter that steps as the gyroscope starts a few more. */
    void stopAndAssertOnlyChangesCostSamples(Set<Quirk> quirks) {
        if (quirks.contains(Quirk.SENSORTIME_STEPS_AT_START)) {
            ledger.streams()
                    .forEach(stream -> assertThat(stream.causes()).isSubsetOf(LossCause.SETTLING, LossCause.UNCERTAIN));
        } else {
            stopAndAssertBalanced();
            ledger.assertOnlyUnsettledLost();
        }
    }

    @Override
    public void close() {
        sensor.close();
    }

    private void runPendingIfDue() {
        if (pending != null && chip.transfers() >= pendingAfterTransfers) {
            Runnable due = pending;
            pending = null;
            due.run();
        }
    }

    /** Each transfer ends by waiting on the clock, so this sees the end of each. */
    private final class TransferWatch implements BusClock {
        @Override
        public long nanoTime() {
            return clock.nanoTime();
        }

        @Override
        public long wallOffsetNanos() {
            return clock.wallOffsetNanos();
        }

        @Override
        public void parkUntil(long deadlineNanos) {
            clock.parkUntil(deadlineNanos);
            runPendingIfDue();
        }

        @Override
        public boolean isVirtual() {
            return true;
        }
    }
}
