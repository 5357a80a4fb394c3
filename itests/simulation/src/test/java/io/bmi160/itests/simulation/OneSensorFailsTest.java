package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.LossCause;
import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OneSensorFailsTest {
    @ParameterizedTest
    @CsvSource({
        "GYRO_STOPS, gyroscope",
        "GYRO_DIES, gyroscope",
        "ACCEL_STOPS, accelerometer",
        "ACCEL_DIES, accelerometer"
    })
    void theOtherLosesNothingAndTheFailedOneComesBack(Fault fault, String name) {
        StreamType type = name.equals("gyroscope") ? StreamType.GYRO : StreamType.ACCEL;
        try (Rig rig = new Rig(Bus.I2C.chip()).rates(400, 400).start().runMillis(1000)) {
            StreamLedger failed = type == StreamType.GYRO ? rig.ledger.gyro : rig.ledger.accel;
            StreamLedger healthy = type == StreamType.GYRO ? rig.ledger.accel : rig.ledger.gyro;
            failed.exactGapsAreChecked = false;
            healthy.pausesNeedGaps = true;
            fault.begin(rig.chip.faults(), 0);

            assertThat(rig.sensor.runUntil(
                            () -> rig.sensor.status().state() != SensorState.RUNNING, Duration.ofSeconds(20)))
                    .isFalse();
            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains(name);
            assertThat(rig.sensor.latest().orElseThrow().value(type))
                    .as("never a stale value")
                    .isEmpty();

            fault.end(rig.chip.faults());
            rig.runMillis(1000);
            assertThat(rig.sensor.latest().orElseThrow().value(type)).isPresent();
            assertThat(rig.sensor.status().warnings()).isEmpty();
            assertThat(rig.sensor.status().faults()).isEqualTo(1);
            assertThat(rig.chip.softResets()).isEqualTo(1);
            assertThat(healthy.gaps).isEmpty();
            assertThat(healthy.timeErrors.worstMicros()).isLessThan(200);
            assertThat(failed.causes()).contains(LossCause.OUTAGE);
            assertThat(failed.delivered + failed.reportedLost()).isCloseTo(healthy.delivered, withinPercentage(2));
        }
    }

    @Test
    void aGyroscopeThatIsDeadFromTheStartLeavesTheAccelerometerUsable() {
        try (Rig rig = new Rig(Bus.SPI.chip())) {
            rig.chip.faults().breakSensor(StreamType.GYRO);
            rig.start().rates(800, 100).runMillis(1000);

            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("gyroscope", "start");
            assertThat(rig.ledger.accel.lastRateHz).isEqualTo(800);

            rig.rates(800, 0).runMillis(1000);
            assertThat(rig.sensor.status().warnings()).isEmpty();
            rig.ledger.assertOnlyUnsettledLost();
        }
    }

    @Tag("thorough")
    @Test
    void theWholeChipIsResetEveryTenMinutesInCaseThatHelps() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            rig.ledger.gyro.exactGapsAreChecked = false;
            rig.chip.faults().breakSensor(StreamType.GYRO);

            assertThat(rig.runMillis(595_000).ledger.accel.gaps).isEmpty();
            assertThat(rig.runMillis(600_000).ledger.accel.gaps).singleElement().matches(gap -> gap.lost() < 100);
        }
    }

    @Test
    void theOnlyStreamFailingIsAnOutage() {
        try (Rig rig = new Rig(Bus.SPI.chip()).rates(0, 100).start()) {
            rig.chip.faults().breakSensor(StreamType.GYRO);

            assertThat(rig.runMillis(2000).sensor.status().state()).isEqualTo(SensorState.RECOVERING);
            assertThat(rig.sensor.status().problem().orElseThrow()).contains("gyroscope", "start");
        }
    }

    @Test
    void itsWarningEndsWhenTheWholeChipFails() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start()) {
            rig.chip.faults().breakSensor(StreamType.GYRO);
            assertThat(rig.runMillis(2000).sensor.status().warnings()).hasSize(1);

            rig.chip.faults().disconnect();

            assertThat(rig.runMillis(1000).sensor.status().warnings()).isEmpty();
        }
    }
}
