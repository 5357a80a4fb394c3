package io.bmi160.simulator;

import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelfTestTest {
    private static final int TWO_G = 8192;

    private static Host prepared(Quirk... quirks) {
        return Host.of(quiet(quirks).noise(true)).accelOn().gyroOn().setAll(0x40, 0x2C, 0x41, 0x08);
    }

    private static List<Integer> differences(Host host, int waitMicros) {
        byte[] first = host.set(0x6D, 0x09).waitMicros(waitMicros).read(0x12, 6);
        byte[] second = host.set(0x6D, 0x0D).waitMicros(waitMicros).read(0x12, 6);
        return IntStream.of(0, 2, 4)
                .mapToObj(at -> Host.word(first, at) - Host.word(second, at))
                .toList();
    }

    private static boolean gyroPasses(Host host) {
        assertThat(host.setAll(0x6D, 0x00, 0x6D, 0x10).get(0x1B) & 0x02).isZero();
        return (host.waitMicros(50_000).get(0x1B) & 0x02) != 0;
    }

    @Test
    void aSoundChipPassesWithEitherSign() {
        Host host = prepared();
        assertThat(differences(host, 50_000)).allMatch(counts -> counts > TWO_G);
        assertThat(gyroPasses(host)).isTrue();
        assertThat(host.complaints()).isEmpty();
        assertThat(differences(prepared(Quirk.SELF_TEST_SIGN_AS_IN_DATASHEET), 50_000))
                .allMatch(counts -> counts < -TWO_G);
    }

    @Test
    void theDeflectionNeedsItsTimeAndItsSettings() {
        assertThat(differences(prepared(), 2_000)).allMatch(counts -> Math.abs(counts) < TWO_G);
        Host host = prepared().set(0x40, 0x28);
        assertThat(differences(host, 50_000)).allMatch(counts -> Math.abs(counts) < TWO_G);
        assertThat(host.complaints()).isNotEmpty().allMatch(text -> text.contains("0x2C in 0x40"));
    }

    @Test
    void theEnginesFeelItAndAResetEndsIt() {
        Host host = prepared().setAll(0x5E, 0x30, 0x5D, 0x00, 0x51, 0x07).frames(5);
        assertThat(host.chip.fired(Engine.HIGH_G)).isZero();
        assertThat(host.set(0x6D, 0x09).frames(5).chip.fired(Engine.HIGH_G)).isOne();
        assertThat(host.softReset().accelOn().frames(1).word(0x12)).isCloseTo(4096, within(800));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aDeadAxisOfTheAccelerometerDoesNotMove(int axis) {
        Host host = prepared();
        host.chip.faults().breakAxis(StreamType.ACCEL, axis);
        List<Integer> differences = differences(host, 50_000);
        assertThat(differences.get(axis)).isZero();
        assertThat(differences).filteredOn(counts -> counts > TWO_G).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeadAxisOfTheGyroscopeReadsZeroAndMayBeMissed(boolean missed) {
        Host host = missed ? prepared(Quirk.GYRO_SELF_TEST_MISSES_DEAD_AXIS) : prepared();
        host.chip.faults().breakAxis(StreamType.GYRO, 1);
        assertThat(gyroPasses(host.softReset().gyroOn())).isEqualTo(missed);
        assertThat(host.word(0x0E)).isZero();
        assertThat(host.word(0x0C)).isPositive();
    }

    @Test
    void aDamagedDriveFailsUntilItIsMended() {
        Host host = prepared();
        host.chip.faults().damageGyroDrive();
        assertThat(gyroPasses(host)).isFalse();
        host.chip.faults().mendAxes();
        assertThat(gyroPasses(host)).isTrue();
    }
}
