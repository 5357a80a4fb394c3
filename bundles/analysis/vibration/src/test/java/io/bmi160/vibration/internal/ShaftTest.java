package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.internal.speed.Shaft;
import io.bmi160.vibration.internal.window.Window;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The speed and the orders of computed signals, with the chip's noise. */
class ShaftTest {
    private final Random noise = new Random(1);

    /** Takes tones as {@code Hz:peak}. */
    private Window window(String tones, String... more) {
        double[] pairs =
                Stream.of(tones.split("[ :]")).mapToDouble(Double::parseDouble).toArray();
        DoubleUnaryOperator sum = t -> IntStream.range(0, pairs.length / 2)
                .mapToDouble(i -> pairs[2 * i + 1] * Math.sin(2 * Math.PI * pairs[2 * i] * t + i))
                .sum();
        return window(sum, more);
    }

    private Window window(DoubleUnaryOperator x, String... more) {
        String[] lines = Stream.concat(Stream.of("speed.min.rpm=480", "speed.max.rpm=3600"), Stream.of(more))
                .toArray(String[]::new);
        return DirectFeed.of(
                        2,
                        t -> x.applyAsDouble(t) + 0.05 * noise.nextGaussian(),
                        t -> x.applyAsDouble(t) / 2 + 0.05 * noise.nextGaussian(),
                        t -> 9.81 + 0.05 * noise.nextGaussian())
                .windows(lines)
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "alone, 23.3, 23.3:0.2",
        "at the lowest speed, 8, 8:0.1",
        "at 50 Hz, 50, 50:1",
        "at 60 Hz with harmonics, 60, 60:1 120:0.5 180:0.3",
        "beside hum at twice the mains, 49.6, 49.6:0.5 100:3 200:2 300:1",
        "beside hum at 50 Hz, 29.8, 29.8:0.36 50:1 100:1 150:0.5",
        "beside hum at 60 Hz, 41.3, 41.3:0.7 60:2 120:1 180:0.5",
        "at half of the hum, 25, 25:0.25 50:0.5 100:0.5",
        "with a stronger second order, 21, 21:0.5 42:2 63:1",
        "with stronger vanes, 11, 11:0.3 55:3",
        "faint with a fainter harmonic, 10, 10:0.018 30:0.015",
        "with a half order, 48, 24:0.15 48:3 72:0.3 96:1",
        "with a bearing's lines, 15, 15:0.3 45.8:1.2 60.8:1 75.8:2"
    })
    void theShaftIsFound(String how, double hz, String tones) {
        Shaft shaft = window(tones).shaft;

        assertThat(shaft.doubt).as(how).isEmpty();
        assertThat(shaft.hz).isCloseTo(hz, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "noise, 1:0",
        "only hum, 100:2 200:1",
        "two machines, 31:0.5 43:0.7",
        "a faint shaft or a neighbour under strong hum, 29.8:0.2 50:3",
        "a modest shaft beside hum, 29.8:0.025 50:0.08 100:1 150:0.5",
        "a bearing's line with harmonics, 11:0.1 58.1:0.35 116.2:0.3 174.3:0.3 232.4:0.3",
        "a faint first order under the second, 10:0.011 20:0.04",
        "a half order or a weak first, 24:0.33 48:3",
        "a shaft below the range, 6.5:0.1 13:0.15 19.5:0.1",
        "a shaft above the range, 73:2"
    })
    void aSpeedInDoubtIsWithheld(String how, String tones) {
        Window window = window(tones);

        assertThat(window.shaft.hz).as(how).isNaN();
        assertThat(window.shaft.doubt).isPresent();
        assertThat(window.x().orderRmsMmps()[0]).isNaN();
    }

    @Test
    void aFaintLineIsPlacedByItsHarmonics() {
        for (int i = 0; i < 20; i++) {
            assertThat(window("10.3:0.02 20.6:0.03 30.9:0.03 72.1:0.2").shaft.hz)
                    .isCloseTo(10.3, withinPercentage(0.4));
        }
    }

    @Test
    void aBearingsLineBesideAHarmonicDoesNotMoveTheSpeed() {
        for (int i = 0; i < 20; i++) {
            assertThat(window("10:0.03 20:0.03 30.3:0.08").shaft.hz).isCloseTo(10, withinPercentage(0.7));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 4", "0.25, 1"})
    void aLineThatStaysAsItWasIsFollowedThroughThreeWindowsOfDoubt(double laterMps2, int windowsWithSpeed) {
        DoubleUnaryOperator x = t -> 0.05 * noise.nextGaussian()
                + (t < 2 ? 0.5 : laterMps2) * Math.sin(2 * Math.PI * 31 * t)
                + (t < 2 ? 0 : 1.4 * laterMps2) * Math.sin(2 * Math.PI * 43 * t);

        List<Window> windows = DirectFeed.of(12, x, x, x).windows("speed.min.rpm=480", "speed.max.rpm=3600");

        assertThat(windows.subList(0, windowsWithSpeed))
                .allSatisfy(window -> assertThat(window.shaft.hz).isCloseTo(31, withinPercentage(0.5)));
        assertThat(windows.subList(windowsWithSpeed, 6)).allMatch(window -> Double.isNaN(window.shaft.hz));
    }

    @Test
    void noiseNeverHasASpeed() {
        for (int i = 0; i < (Boolean.getBoolean("thorough") ? 500 : 20); i++) {
            Shaft shaft = window(t -> 0.3 * noise.nextGaussian()).shaft;
            assertThat(shaft.hz).isNaN();
        }
    }

    @Test
    void ordersAndTheHighBandHaveTheirTonesLevels() {
        AxisLevels x = window("31.3:1 62.6:0.6 93.9:0.9 240:5 420:2").x();

        double[] peaksMps2 = {1, 0.6, 0.9};
        for (int order = 1; order <= 3; order++) {
            double mmps = 1000 * peaksMps2[order - 1] / Math.sqrt(2) / (2 * Math.PI * 31.3 * order);
            assertThat(x.orderRmsMmps()[order - 1]).isCloseTo(mmps, withinPercentage(1));
        }
        assertThat(x.highRmsMps2()).isCloseTo(Math.sqrt(2), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0.02, false, true", "0.5, true, true", "-0.5, true, true", "2.5, true, false"})
    void aRampShowsInItsFirstWindow(double hzPerSecond, boolean isChanging, boolean hasSpeed) {
        Shaft shaft = window(t -> Math.sin(2 * Math.PI * (40 + hzPerSecond * t / 2) * t)).shaft;

        assertThat(shaft.isSteady()).isEqualTo(!isChanging);
        assertThat(Math.abs(shaft.hz - 40 - hzPerSecond) < 0.1).isEqualTo(hasSpeed);
    }
}
