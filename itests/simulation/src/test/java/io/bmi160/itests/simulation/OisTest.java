package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.SensorState;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OisTest {
    private static final int IF_CONF = 0x6B;

    @ParameterizedTest
    @CsvSource({"100, 4, 0x10", "0, 3, 0x11"})
    void aCameraControllerReadsTheGyroscopeWithItsStreamOnOrOff(int gyroHz, int wires, int ifConf) {
        Motion turning = Motion.constant(new Vector3(0, 0, 9.8), new Vector3(0, 0, 0.5));
        try (Rig rig =
                new Rig(Bus.I2C.chip().motion(turning)).rates(100, gyroHz).start()) {
            rig.sensor.set("ois.enabled", true).set("ois.wires", wires);

            assertThat(rig.runMillis(300).chip.peek(IF_CONF)).isEqualTo(ifConf);
            assertThat(rig.chip.readOis().orElseThrow().z()).isCloseTo(0.5, within(0.1));

            rig.sensor.set("ois.enabled", false);

            assertThat(rig.runMillis(300).chip.readOis()).isEmpty();
            assertThat(rig.chip.peek(0x03)).isEqualTo(gyroHz > 0 ? 0x14 : 0x10);
            rig.ledger.assertNothingLost();
        }
    }

    @Test
    void onSpiItIsRefusedAndTheLastSettingsRunOn() {
        try (Rig rig = new Rig(Bus.SPI.chip()).start().runMillis(100)) {
            rig.sensor.set("ois.enabled", true);

            assertThat(rig.runMillis(300).sensor.status().configurationError().orElseThrow())
                    .contains("ois.enabled", "I2C");
            assertThat(rig.sensor.status().state()).isEqualTo(SensorState.RUNNING);
            assertThat(rig.chip.peek(IF_CONF)).isZero();
        }
    }

    @Test
    void aMagnetometerIsRefusedBesideItAndReturnsAfterIt(@TempDir Path state) {
        try (Rig rig = new Rig(Bus.I2C.chip());
                AllFeatures features = new AllFeatures(rig, state)) {
            rig.runMillis(500).sensor.set("ois.enabled", true);
            assertThat(rig.runMillis(300).chip.peek(IF_CONF)).isEqualTo(0x10);
            assertThat(rig.sensor.status().warnings())
                    .singleElement()
                    .asString()
                    .contains("mag", "OIS");

            long offNanos = rig.nowNanos();
            rig.sensor.set("ois.enabled", false);
            rig.runMillis(500);

            assertThat(features.runSince(offNanos)).isTrue();
        }
    }
}
