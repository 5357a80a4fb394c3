package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static io.bmi160.simulator.MagHost.awake;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.time.Duration;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Bmm150Test {
    static final double[] EARTH = {0, 20, -44};
    static final Offset<Double> HALF_A_STEP = within(0.2);

    private static final Vector3 ZERO = new Vector3(0, 0, 0);

    private static Motion field(double x, double y, double z) {
        return Motion.constant(ZERO, ZERO, new Vector3(x, y, z));
    }

    @Test
    void theCompensationOfTheseTestsIsBoschs() {
        HexFormat hex = HexFormat.ofDelimiter(" ");
        byte[] trim = hex.parseHex("FD 05 00 00 00 23 00 18 1C 00 00 C6 02 5C 5D D7 19 88 FF FD 1D");
        assertThat(MagHost.compensate(trim, hex.parseHex("21 03 C1 F9 D5 FE D1 6B")))
                .containsExactly(new double[] {34.2686, -70.5924, -65.8834}, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(ints = {0x10, 0x11, 0x12, 0x13})
    void itAnswersAtItsAddressAloneAndOnlyOnceItIsOn(int address) {
        for (int asked = 0x10; asked <= 0x13; asked++) {
            MagHost mag = new MagHost(Host.of(quiet().magnetometerAddress(address)), asked);
            assertThat(mag.get(0x40)).isZero();
            assertThat(mag.write(0x4B, 0x01).get(0x40)).as("while it starts").isZero();
            assertThat(mag.pause(3_000).get(0x40)).isEqualTo(asked == address ? 0x32 : 0);
            assertThat(mag.host.get(0x02)).isEqualTo(asked == address ? 0 : 0x20);
            assertThat(mag.host.complaints()).isEmpty();
        }
    }

    @Test
    void aResetOfTheBmi160LeavesItAsARealOneWasFound() {
        Host host = awake(quiet()).preset(0x07, 0x1A).host;
        MagHost mag = new MagHost(host.softReset());
        assertThat(Host.hex(mag.read(0x4B))).isEqualTo("01 06 3F 07 00 00 07 1A");
        assertThat(Host.hex(mag.on().read(0x40))).startsWith("32 05");
        assertThat(Host.hex(mag.write(0x4B, 0x83).pause(1_000).read(0x4B))).isEqualTo("01 06 3F 07 00 00 00 00");
        assertThat(mag.write(0x4B, 0x00).read(0x40)).containsOnly(0);
        assertThat(host.complaints()).isEmpty();
    }

    @Test
    void anySpecimenGivesBackAnyFieldInItsRange() {
        SplittableRandom random = new SplittableRandom(7);
        for (int seed = 0; seed < 200; seed++) {
            double[] field = {random.nextDouble(-1300, 1300), seed % 2 * 2600 - 1300, random.nextDouble(-2500, 2500)};
            MagHost mag = awake(quiet().seed(seed).motion(field(field[0], field[1], field[2])));
            assertThat(mag.measure(0)).as("seed %d", seed).containsExactly(field, HALF_A_STEP);
        }
    }

    @Test
    void anAxisPastItsRangeGivesTheOverflowCode() {
        MagHost mag = awake(quiet().motion(field(-1301, 100, 2501))).write(0x4D, 0x7F);
        assertThat(mag.measure(0)[1]).isCloseTo(100, HALF_A_STEP);
        assertThat(Host.hex(mag.read(0x42))).matches("01 80 .. .. 01 80 .. ..");
        assertThat(mag.get(0x4A)).isEqualTo(0x40);
    }

    @ParameterizedTest
    @CsvSource({"0x01, 0x02, 2915", "0x04, 0x0E, 9785", "0x07, 0x1A, 16655", "0x17, 0x52, 49295"})
    void aForcedMeasurementTakesItsTimeAndEndsInSleep(int repXy, int repZ, int micros) {
        MagHost mag = awake(quiet()).preset(repXy, repZ);
        // The write reaches it some 0.1 ms into the pause of 0.45 ms that follows.
        SimulatedChip chip = mag.write(0x4C, 0x02).pause(micros - 450).host.chip;
        assertThat(chip.peekMagnetometer(0x4C)).isEqualTo(0x02);
        assertThat(chip.peekMagnetometer(0x48)).isZero();
        assertThat(mag.pause(150).host.chip.peekMagnetometer(0x4C)).isEqualTo(0x06);
        assertThat(mag.get(0x48) & 1).isOne();
        assertThat(mag.get(0x48) & 1).as("data ready after a read").isZero();
    }

    @Test
    void inNormalModeItMeasuresAtItsOwnRate() {
        MagHost mag = awake(quiet()).write(0x4C, 0x28);
        int fresh = 0;
        for (long end = mag.host.now() + 990_000_000; mag.host.now() < end; ) {
            fresh += mag.get(0x48) & 1;
        }
        assertThat(fresh).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"0x01, 0x02, 1.0, 1.4", "0x04, 0x0E, 0.6, 0.6", "0x07, 0x1A, 0.5, 0.5", "0x17, 0x52, 0.3, 0.3"})
    void theNoiseIsThePresets(int repXy, int repZ, double xyMicrotesla, double zMicrotesla) {
        Truth truth = new Truth();
        Host host = awake(SimulatedChip.builder().observer(truth)).preset(repXy, repZ).stream(5, 0x03);
        assertThat(host.frames(20).fifo(0x30).untilMillis(200_000).complaints()).isEmpty();
        for (int axis = 0; axis < 3; axis++) {
            double[] values = truth.axis(StreamType.MAG, axis);
            assertThat(Truth.deviation(values)).isCloseTo(axis == 2 ? zMicrotesla : xyMicrotesla, withinPercentage(10));
            assertThat(Truth.mean(values)).isCloseTo(EARTH[axis], within(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2})
    void bothSelfTestsFindABrokenAxis(int broken) {
        MagHost mag = awake(quiet());
        if (broken >= 0) {
            mag.host.chip.faults().breakMagnetometerAxis(broken);
        }
        assertThat(mag.write(0x4C, 0x07).host.chip.peekMagnetometer(0x4C)).isEqualTo(0x07);
        assertThat(mag.pause(2_000).get(0x4C)).isEqualTo(0x06);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(mag.get(0x42 + 2 * axis) & 1).isEqualTo(axis == broken ? 0 : 1);
        }
        mag.write(0x4E, 0x1F).write(0x52, 4);
        assertThat(mag.measure(3)[2] - mag.measure(2)[2]).isCloseTo(broken == 2 ? 0 : 200, within(0.4));
        assertThat(Host.word(mag.read(0x44), 0) >> 3).as("y, which is disabled").isZero();
        assertThat(mag.host.complaints()).isEmpty();
    }

    @Test
    void ironActsAlongTheBmi160sAxesAndTheMagnetometerFeelsItAlongItsOwn() {
        Truth truth = new Truth();
        MagHost mag = awake(quiet().observer(truth)
                .motion(field(10, 20, 30))
                .iron(new Vector3(1, 2, 3), 2, 1, 0, 0, 1, 0, 0, 0, 0.5)
                .magnetometerAxes("-Z, x, -y"));
        assertThat(mag.measure(0)).containsExactly(new double[] {-18, 41, -22}, HALF_A_STEP);
        mag.host.chip.setIron(new Vector3(100, 0, 0));
        mag.stream(8, 0x03).frames(1).fifo(0x30).frames(1).caughtUp();
        assertThat(truth.of(StreamType.MAG).get(0).xyz()).containsExactly(new double[] {110, 20, 30}, HALF_A_STEP);
    }

    @ParameterizedTest
    @CsvSource({
        "0x42, 0x00, read-only",
        "0x5D, 0x00, read-only",
        "0x4B, 0x11, reserved bits 0x10",
        "0x4C, 0x46, code is reserved",
        "0x4C, 0x04, code is reserved",
        "0x4C, 0x03, needs sleep mode"
    })
    void aForbiddenWriteIsAComplaint(int register, int value, String complaint) {
        assertThat(awake(quiet()).write(register, value).host.complaints())
                .singleElement()
                .asString()
                .contains("BMM150", complaint);
    }

    @Test
    void aWriteBeforeItIsAwakeIsLostAndOnlyASlowPartIsNoComplaint() {
        MagHost mag = new MagHost(Host.of(quiet().magnetometerStartTime(Duration.ofMillis(120))));
        mag.write(0x51, 1).write(0x4B, 1).write(0x51, 2).pause(3_000).write(0x51, 3);
        assertThat(mag.pause(110_000).get(0x40)).isZero();
        assertThat(mag.pause(10_000).get(0x40)).isEqualTo(0x32);
        assertThat(mag.get(0x51)).isZero();
        assertThat(mag.host.complaints())
                .satisfiesExactly(
                        c -> assertThat(c).contains("in suspend"),
                        c -> assertThat(c).contains("still starting"));
    }

    @Test
    void anImpossibleBoardIsRefused() {
        assertThatThrownBy(() -> quiet().magnetometerAddress(0x14)).hasMessageContainingAll("0x10", "0x13");
        assertThatThrownBy(() -> quiet().magnetometerAxes("x x z")).hasMessageContaining("+y -x +z");
        assertThatThrownBy(() -> quiet().magnetometerStartTime(Duration.ZERO)).hasMessageContaining("3 ms");
        assertThatThrownBy(() -> quiet().iron(ZERO, 1, 2, 3)).hasMessageContainingAll("9", "3");
        assertThatThrownBy(() -> quiet().iron(new Vector3(Double.NaN, 0, 0))).hasMessageContaining("NaN");
    }
}
