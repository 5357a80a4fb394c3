package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OffsetCompensationTest {
    private static SimulatedChip.Builder biased(Quirk... quirks) {
        return quiet(quirks).motion(Motion.still()).accelOffsetMg(100, -100, 39).gyroOffsetDps(3, -3, 20);
    }

    private static Host started(SimulatedChip.Builder builder, int conf) {
        return Host.of(builder).accelOn().gyroOn().set(0x69, conf).write(0x7E, 0x03);
    }

    private static boolean isReady(Host host) {
        return (host.get(0x1B) & 0x08) != 0;
    }

    @Test
    void itStoresTheNegatedErrorAfter250MsAndEnablesNothing() {
        Host host = started(biased(), 0x7D);
        assertThat(isReady(host.waitMicros(249_000))).isFalse();
        assertThat(isReady(host.waitMicros(1_000))).isTrue();
        // -26, 26 and -10 steps of 3.9 mg; -49, 49 and -328 steps of 0.061 °/s.
        assertThat(host.hex(0x71, 7)).isEqualTo("E6 1A F6 CF 31 B8 23");
        assertThat(host.frames(2).word(0x12)).isEqualTo(1638);
        assertThat(host.complaints()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsLeftIsWithinAStepEvenWithOldOffsetsEnabled(boolean noise) {
        Host host = Host.of(biased().noise(noise)).accelOn().gyroOn();
        host.setAll(0x43, 0x04, 0x77, 0xC0, 0x69, 0x7D, 0x7E, 0x03).waitMicros(300_000);
        double[] means = new double[6];
        for (int sample = 0; sample < 500; sample++) {
            byte[] data = host.frames(1).read(0x0C, 12);
            for (int axis = 0; axis < 6; axis++) {
                means[axis] += Host.word(data, 2 * axis) / 500.0;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            assertThat(means[axis] / 262.144).isCloseTo(0, within(0.061));
            assertThat(means[3 + axis] / 16.384).isCloseTo(axis == 2 ? 1000 : 0, within(3.9));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, -1, 0x3E, E6 1A F6",
        "1, 0, 0, 0x1F, E6 1A F6",
        "0, -1, 0, 0x08, 00 1A 00",
        "0, 0, -1, 0x3D, E6 1A 7F"
    })
    void eachAxisHasItsOwnTargetAndAWrongOneSaturates(int x, int y, int z, int conf, String offsets) {
        Host host = started(biased().motion(Motion.still(new Vector3(x, y, z))), conf)
                .waitMicros(250_000);
        assertThat(host.hex(0x71, 7)).isEqualTo(offsets + " 51 96 09 00");
    }

    @Test
    void movementGoesUnnoticedIntoTheOffsets() {
        Host host = started(quiet(), 0x40).waitMicros(250_000);
        assertThat(isReady(host)).isTrue();
        assertThat(host.hex(0x74, 4)).as("-256, and twice -512").isEqualTo("00 00 00 2B");
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void aSlowGyroscopeTakes300To700Ms() {
        for (int seed = 0; seed < 10; seed++) {
            Host host = started(biased(Quirk.SLOW_GYRO_COMPENSATION).seed(seed), 0x40);
            assertThat(isReady(host.waitMicros(299_000))).isFalse();
            assertThat(isReady(host.waitMicros(401_000))).isTrue();
        }
    }

    @Test
    void itNeverEndsWithAFrozenSensorUntilAReset() {
        Host host = started(biased(), 0x7D);
        host.chip.faults().freeze(StreamType.GYRO);
        assertThat(isReady(host.waitMicros(2_000_000))).isFalse();
        assertThat(host.softReset().accelOn().get(0x03)).isEqualTo(0x10);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void itMustBeLeftAloneAndNeedsNormalMode() {
        Host host = started(biased(), 0x7D).waitMicros(2).set(0x71, 0x01).set(0x7E, 0x14);
        assertThat(host.hex(0x02, 2)).isEqualTo("40 14");
        assertThat(host.complaints()).hasSize(2).allMatch(text -> text.contains("foc_rdy"));
        Host asleep = Host.of(biased()).accelOn().setAll(0x69, 0x7D, 0x7E, 0x03).waitMicros(1_000_000);
        assertThat(isReady(asleep)).isFalse();
        assertThat(asleep.complaints()).singleElement().asString().contains("normal");
    }

    @Test
    void aTiltKeepsTheFieldsStrengthAndDip() {
        double[] gravity = new double[3];
        double[] field = new double[3];
        Motion tilted = Motion.still(new Vector3(2, -3, 6));
        tilted.acceleration(0, gravity);
        tilted.magneticField(0, field);
        assertThat(gravity)
                .containsExactly(new double[] {Host.G * 2 / 7, -Host.G * 3 / 7, Host.G * 6 / 7}, within(1e-9));
        assertThat((2 * field[0] - 3 * field[1] + 6 * field[2]) / 7).isCloseTo(-44, within(1e-9));
        assertThat(new Vector3(field[0], field[1], field[2]).magnitude()).isCloseTo(Math.hypot(20, 44), within(1e-9));
    }

    @Test
    void theNoiseCanBeMultiplied() {
        Host host = Host.of(quiet().motion(Motion.still())
                        .noise(true)
                        .noiseFactor(4)
                        .accelOffsetMg(0, 0, 0))
                .accelOn();
        double meanSquare = IntStream.range(0, 2000)
                .mapToDouble(sample -> Math.pow(host.frames(1).word(0x12) / 16.384, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isCloseTo(4 * 1.3, within(0.3));
    }
}
