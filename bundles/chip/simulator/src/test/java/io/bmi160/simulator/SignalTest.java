package io.bmi160.simulator;

import static io.bmi160.simulator.Host.G;
import static io.bmi160.simulator.Host.quiet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalTest {
    private final Truth truth = new Truth();

    static Motion atCelsius(double celsius) {
        return new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {
                Arrays.fill(mps2, 0);
            }

            @Override
            public double temperatureCelsius(double seconds) {
                return celsius;
            }
        };
    }

    private static Motion tone(double hz) {
        return new Motion() {
            @Override
            public void acceleration(double seconds, double[] mps2) {
                Arrays.fill(mps2, 10 * Math.sin(2 * Math.PI * hz * seconds));
            }

            @Override
            public void angularRate(double seconds, double[] radps) {
                acceleration(seconds, radps);
            }
        };
    }

    private void run(SimulatedChip.Builder builder, StreamType type, int conf, int downs, int seconds) {
        boolean accel = type == StreamType.ACCEL;
        Host host =
                Host.of(builder.observer(truth)).set(accel ? 0x40 : 0x42, conf).set(0x45, downs);
        (accel ? host.accelOn() : host.gyroOn()).waitMicros(2_000_000).fifo(accel ? 0x50 : 0x90);
        assertThat(host.waitMicros(seconds * 1_000_000L).complaints()).isEmpty();
    }

    private double gain(StreamType type, int axis) {
        return Truth.deviation(truth.axis(type, axis)) * Math.sqrt(2) / 10;
    }

    @ParameterizedTest
    @CsvSource({
        "ACCEL, 0x25, 0, 5.06", "ACCEL, 0x26, 0, 10.12", "ACCEL, 0x27, 1, 20.25", "ACCEL, 0x28, 2, 40.5",
        "ACCEL, 0x29, 0, 80", "ACCEL, 0x2A, 0, 162", "ACCEL, 0x2A, 2, 155", "ACCEL, 0x2B, 1, 324",
        "ACCEL, 0x2B, 2, 262", "ACCEL, 0x2C, 0, 684", "ACCEL, 0x2C, 2, 353", "ACCEL, 0x18, 0, 20.25",
        "ACCEL, 0x08, 0, 10.125", "GYRO, 0x26, 0, 10.7", "GYRO, 0x27, 0, 20.8", "GYRO, 0x28, 1, 39.9",
        "GYRO, 0x29, 2, 74.6", "GYRO, 0x2A, 0, 136.6", "GYRO, 0x2B, 0, 254.6", "GYRO, 0x2C, 0, 523.9",
        "GYRO, 0x2D, 2, 890", "GYRO, 0x19, 0, 37.3", "GYRO, 0x09, 0, 18.65"
    })
    void threeDecibelsDownAtTheTabledCutOff(StreamType type, int conf, int axis, double hz) {
        run(quiet().motion(tone(hz)), type, conf, 0x88, (conf & 15) < 8 ? 40 : 4);
        assertThat(gain(type, axis)).isCloseTo(Math.sqrt(0.5), withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0x28, 0x88, 0", "0x28, 0x48, 1", "0x88, 0x88, 1", "0x98, 0x88, 0.3642"})
    void aToneAt610HzAliasesOnlyPastTheFilter(int conf, int downs, double expectedGain) {
        // The mean of two samples at 1600 Hz has the gain cos(pi 610 / 1600).
        run(quiet().motion(tone(610)), StreamType.ACCEL, conf, downs, 4);
        assertThat(gain(StreamType.ACCEL, 0)).isCloseTo(expectedGain, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "0x03, 16384, 0, 1638",
        "0x05, 8192, 1, 3277",
        "0x08, 4096, 2, 6554",
        "0x0C, 2048, 3, 13107",
        "3, 16384, 4, 26214"
    })
    void scalesAndSaturation(int accelRange, int countsPerG, int gyroRange, int countsAt100Dps) {
        Host host = Host.of(quiet()).set(0x41, accelRange).set(0x43, gyroRange);
        host.chip.setMotion(Motion.constant(new Vector3(G, 200, -200), new Vector3(Math.toRadians(100), 40, -40)));
        byte[] data = host.accelOn().gyroOn().frames(1).read(0x0C, 12);
        assertThat(IntStream.range(0, 6).map(i -> Host.word(data, 2 * i)))
                .containsExactly(countsAt100Dps, 32767, -32768, countsPerG, 32767, -32768);
    }

    @ParameterizedTest
    @CsvSource({
        "ACCEL, 0x28, 0, 1.3",
        "ACCEL, 0x2C, 0, 5.2",
        "ACCEL, 0x2C, 2, 3.7",
        "ACCEL, 0xA8, 0, 2.5",
        "GYRO, 0x29, 0, 0.07"
    })
    void noiseIsAsTabled(StreamType type, int conf, int axis, double milliGOrDps) {
        run(SimulatedChip.builder(), type, conf, 0x88, 30);
        double expected = type == StreamType.ACCEL ? milliGOrDps * G / 1000 : Math.toRadians(milliGOrDps);
        assertThat(Truth.deviation(truth.axis(type, axis))).isCloseTo(expected, withinPercentage(5));
    }

    @Test
    void eachSeedHasItsOwnBiasAndGainError() {
        double[] biasMg = new double[50];
        double[] gain = new double[50];
        for (int seed = 0; seed < 50; seed++) {
            Host host =
                    Host.of(SimulatedChip.builder().seed(seed)).set(0x40, 0x25).accelOn();
            int up = host.waitMicros(100_000).word(0x16);
            host.chip.setMotion(Motion.constant(new Vector3(0, 0, -G), new Vector3(0, 0, 0)));
            int down = host.waitMicros(1_000_000).word(0x16);
            biasMg[seed] = (up + down) / 2.0 / 16.384;
            gain[seed] = (up - down) / 2.0 / 16384;
        }
        assertThat(Truth.deviation(biasMg)).isCloseTo(40 / Math.sqrt(3), withinPercentage(25));
        assertThat(Truth.deviation(gain)).isCloseTo(0.01 / Math.sqrt(3), withinPercentage(25));
    }

    @Test
    void aSeedGivesTheSameBytesAgain() {
        SimulatedChip.Builder builder = SimulatedChip.builder().seed(7).hostDelay(Duration.ofMillis(1));
        Function<Host, List<String>> run =
                host -> host.accelOn().fifo(0x52).frames(5).drain();
        List<String> first = run.apply(Host.of(builder));
        assertThat(run.apply(Host.of(builder))).isEqualTo(first);
        assertThat(run.apply(Host.of(builder.seed(8)))).isNotEqualTo(first);
    }

    @Test
    void offsetsCountOnceEnabled() {
        Host host = Host.of(quiet().motion(Motion.still())).accelOn().gyroOn().set(0x71, 0xF6);
        assertThat(host.frames(1).hex(0x0C, 8)).isEqualTo("00 00 00 00 00 00 00 00");
        // 81, 150 and 9 - 256 steps of 0.061 °/s, and -10 steps of 3.9 mg.
        assertThat(host.set(0x77, 0xF0).frames(1).word(0x0C))
                .as("the invalid sample")
                .isZero();
        byte[] data = host.frames(1).read(0x0C, 8);
        assertThat(IntStream.range(0, 4).map(i -> Host.word(data, 2 * i))).containsExactly(81, 150, -247, -639);
    }

    @Test
    void temperatureFollowsThePowerModes() {
        Host host = Host.of(quiet().motion(atCelsius(10.3))).accelOn();
        assertThat(host.waitMicros(1_200_000).hex(0x20, 2)).isEqualTo("00 80");
        assertThat(23 + host.waitMicros(100_000).word(0x20) / 512.0).isEqualTo(10.5);
        assertThat(23 + host.gyroOn().frames(1).word(0x20) / 512.0).isCloseTo(10.3, within(0.001));
        assertThat(host.set(0x7E, 0x14).set(0x7E, 0x10).hex(0x20, 2)).isEqualTo("00 80");
    }

    @Test
    void aMachineShakesEachAxisByItsShare() {
        run(quiet().motion(Motion.machine(30, 4)), StreamType.ACCEL, 0x2C, 0x88, 1);
        assertThat(gain(StreamType.ACCEL, 0)).isCloseTo(0.4, withinPercentage(0.5));
        assertThat(gain(StreamType.ACCEL, 1)).isCloseTo(0.2, withinPercentage(0.5));
        assertThat(gain(StreamType.ACCEL, 2)).isCloseTo(0.1, withinPercentage(0.5));
        assertThat(Truth.mean(truth.axis(StreamType.ACCEL, 2))).isCloseTo(G, within(0.001));
    }

    @Test
    void inTheLivelySceneGravityTurnsAsTheGyroscopeSays() {
        Motion lively = Motion.lively();
        double[] rate = new double[3];
        for (double seconds = 0; seconds < 60; seconds += 0.37) {
            double[] up = up(lively, seconds);
            double[] later = up(lively, seconds + 1e-6);
            lively.angularRate(seconds, rate);
            for (int axis = 0; axis < 3; axis++) {
                int next = (axis + 1) % 3;
                int last = (axis + 2) % 3;
                assertThat((later[axis] - up[axis]) / 1e-6)
                        .isCloseTo(up[next] * rate[last] - up[last] * rate[next], within(1e-4));
                assertThat(Math.abs(rate[axis])).isLessThan(Math.toRadians(125));
            }
        }
    }

    @Test
    void aMotionThatIsNoNumberIsNamed() {
        Host host = Host.of(quiet().motion((seconds, mps2) -> mps2[0] = Double.NaN));
        assertThatThrownBy(() -> host.accelOn().frames(1).get(0x12)).hasMessageContaining("ACCEL");
        assertThatThrownBy(() -> Motion.machine(-1, 1)).hasMessageContaining("-1.0 Hz");
    }

    private static double[] up(Motion motion, double seconds) {
        double[] a = new double[3];
        motion.acceleration(seconds, a);
        double length = new Vector3(a[0], a[1], a[2]).magnitude();
        return Arrays.stream(a).map(v -> v / length).toArray();
    }
}
