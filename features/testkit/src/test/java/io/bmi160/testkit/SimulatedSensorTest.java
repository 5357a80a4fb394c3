package io.bmi160.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedAdapter;
import io.bmi160.simulator.SimulatedChip;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatedSensorTest {
    @Test
    void everyRunIsTheSame() {
        assertThat(tenSeconds()).hasSizeGreaterThan(400).isEqualTo(tenSeconds());
    }

    @Test
    void aRunTakesTheTimeThatItIsGiven() {
        try (SimulatedSensor imu = new SimulatedSensor().run(Duration.ofMinutes(1))) {
            assertThat(imu.chip().clock().nanoTime()).isBetween(60_000_000_000L, 60_001_000_000L);
        }
    }

    @Test
    void aBadValueOrUnknownKeyIsRefusedAndChangesNothing() {
        try (SimulatedSensor imu = new SimulatedSensor()) {
            assertThatThrownBy(() -> imu.set("accel.range.g", 3)).hasMessageContaining("2, 4, 8, 16");
            assertThatThrownBy(() -> imu.set("colour", "red")).hasMessageContaining("colour");

            assertThat(imu.set("latency.ms", 5).status().settings()).containsEntry("accel.range.g", "8");
        }
    }

    @Test
    void aListenersFailedAssertionFailsTheRun() {
        try (SimulatedSensor imu = new SimulatedSensor()) {
            boolean[] once = {true};
            imu.listen(batch -> {
                if (once[0]) {
                    once[0] = false;
                    throw new AssertionError("too loud");
                }
            });
            assertThatThrownBy(() -> imu.run(Duration.ofSeconds(1))).hasMessage("too loud");
        }
    }

    @Test
    void aComplaintOfTheChipFailsTheTest() throws BusException {
        SimulatedSensor imu = new SimulatedSensor();
        try (BusConnection bus = imu.chip().connector().open()) {
            for (int i = 0; i < 3; i++) {
                bus.transfer(new byte[] {0x40, 0x28}, 2, new byte[0], 0);
            }
        }
        assertThatThrownBy(imu::close).hasMessageContaining("against its datasheet");
        assertThatThrownBy(() -> imu.run(Duration.ofSeconds(1))).hasMessageContaining("closed");
    }

    @Test
    void aBusOfTheUsersOwnCarriesEveryTransfer() {
        SimulatedChip chip = SimulatedChip.builder().build();
        long[] transfers = {0};
        BusConnector bus = new SimulatedAdapter(chip.connector(), (inner, write, writeLength, read, readLength) -> {
            transfers[0]++;
            inner.transfer(write, writeLength, read, readLength);
        });
        try (SimulatedSensor imu = new SimulatedSensor(bus).run(Duration.ofSeconds(1))) {
            assertThat(imu.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(transfers[0]).isEqualTo(chip.transfers());
            assertThatThrownBy(imu::faults).hasMessageContaining("the chip as well");
        }
    }

    @Test
    void aBusWithAnotherClockThanItsChipIsRefused() {
        SimulatedChip chip = SimulatedChip.builder().build();
        BusConnector other = SimulatedChip.builder().build().connector();
        assertThatThrownBy(() -> new SimulatedSensor(chip, other)).hasMessageContaining("chip.clock()");
    }

    private static List<String> tenSeconds() {
        List<String> seen = new ArrayList<>();
        try (SimulatedSensor imu = new SimulatedSensor(Motion.lively())) {
            imu.listen(batch ->
                    seen.add(batch.gyro().timeNanos(0) + " " + batch.gyro().x(0)));
            imu.run(Duration.ofSeconds(10));
        }
        return seen;
    }
}
