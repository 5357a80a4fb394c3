package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.internal.signal.Fft;
import io.bmi160.vibration.internal.window.Window;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Levels against closed forms. */
class LevelsTest {
    @TempDir
    Path folder;

    private static DoubleUnaryOperator sine(double hz, double amplitude) {
        return t -> amplitude * Math.sin(2 * Math.PI * hz * t);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 16, 400, 4096})
    void theTransformAgreesWithCommonsMath(int samples) {
        Fft fft = new Fft(samples);
        Random random = new Random(samples);
        double[][] ours = {
            random.doubles(fft.size).toArray(), random.doubles(fft.size).toArray()
        };
        double[][] theirs = {ours[0].clone(), ours[1].clone()};

        fft.transform(ours[0], ours[1]);
        FastFourierTransformer.transformInPlace(theirs, DftNormalization.STANDARD, TransformType.FORWARD);

        assertThat(fft.size).isBetween(samples, 2 * samples - 1);
        assertThat(ours[0]).containsExactly(theirs[0], within(1e-8));
        assertThat(ours[1]).containsExactly(theirs[1], within(1e-8));
    }

    @Test
    void aSineNoiseAndKnocksHaveTheirKnownShapes() {
        Random random = new Random(1);
        Window window = DirectFeed.of(
                        2,
                        t -> 9.81 + sine(50, 2).applyAsDouble(t),
                        t -> random.nextGaussian(),
                        t -> Math.round(t * 1600) % 100 == 0 ? 10 : 0)
                .windows()
                .get(0);

        assertThat(window.x().accelRmsMps2()).isCloseTo(Math.sqrt(2), within(1e-6));
        assertThat(window.x().peakMps2()).isCloseTo(2, within(1e-6));
        assertThat(window.x().crestFactor()).isCloseTo(Math.sqrt(2), within(1e-6));
        assertThat(window.x().kurtosis()).isCloseTo(1.5, within(1e-6));
        assertThat(window.x().bandRmsMps2()).containsExactly(new double[] {0, Math.sqrt(2), 0, 0}, within(1e-3));
        assertThat(window.x().spectrumMps2()[(int) Math.round(50 / window.spectrumStepHz())])
                .isCloseTo(Math.sqrt(2), within(1e-4));
        assertThat(window.y().kurtosis()).isCloseTo(3, within(0.3));
        assertThat(window.y().bandRmsMps2()[3]).isCloseTo(Math.sqrt(550 / 800.0), withinPercentage(6));
        assertThat(window.z().kurtosis()).isCloseTo(1 / (0.01 * 0.99) - 3, within(1e-6));
        assertThat(window.flaw()).isEmpty();
    }

    @Test
    void whatLiesOutsideTheBandIsLeftOutAndAPeakBetweenLinesIsNotOverlooked() {
        double betweenLines = 200.5 * 1600 / 4096;
        DoubleUnaryOperator mix = t -> sine(5, 9).applyAsDouble(t)
                + sine(300, 9).applyAsDouble(t)
                + sine(50, 1).applyAsDouble(t)
                + sine(betweenLines, 1.03).applyAsDouble(t);

        AxisLevels x = DirectFeed.of(2, mix, mix, mix)
                .windows("band.high.hz=200")
                .get(0)
                .x();

        assertThat(x.dominantHz()).isCloseTo(betweenLines, within(0.01));
        assertThat(x.velocityRmsMmps())
                .isCloseTo(
                        1000 / (2 * Math.PI) * Math.hypot(1.0 / 50, 1.03 / betweenLines) / Math.sqrt(2),
                        withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 8, 100", "0.5, 10, 790", "1, 10, 200", "1.92, 10, 35", "2, 2, 12.5", "4.8, 10, 700", "10, 1, 799"
    })
    @Tag("thorough")
    void aToneAnywhereInABandCountsInFullAndOneWellOutsideItNot(double seconds, double lowHz, double highHz) {
        String[] lines = {
            "window.s=" + seconds, "band.low.hz=" + lowHz, "band.high.hz=" + highHz, "bands=" + lowHz + "-" + highHz
        };
        Random random = new Random(3);
        for (double cyclesInside : new double[] {-1.1, 0, 0.25, 0.5, 1, 1.5, 3}) {
            for (double hz : new double[] {lowHz + cyclesInside / seconds, highHz - cyclesInside / seconds}) {
                double phase = random.nextDouble() / hz;
                DoubleUnaryOperator tone = t -> 9.81 + sine(hz, 1).applyAsDouble(t + phase);
                AxisLevels x = DirectFeed.of(seconds, tone, tone, tone)
                        .windows(lines)
                        .get(0)
                        .x();

                double expected = cyclesInside < 0 ? 0 : 1;
                assertThat(x.bandRmsMps2()[0] / Math.sqrt(0.5))
                        .as("%s Hz", hz)
                        .isCloseTo(expected, within(expected > 0 ? 0.005 : 0.05));
                assertThat(x.velocityRmsMmps() / (1000 * Math.sqrt(0.5) / (2 * Math.PI * hz)))
                        .as("%s Hz", hz)
                        .isCloseTo(expected, within(expected > 0 ? 0.005 : 0.05));
                if (expected > 0) {
                    assertThat(x.dominantHz()).isCloseTo(hz, within(0.05 / seconds));
                }
            }
        }
    }

    @Test
    void aBandThatIsTooSlowForTheWindowHasNoLevel() {
        Window window = DirectFeed.of(1, sine(2, 1), sine(2.5, 1), sine(3, 1))
                .windows("window.s=1", "bands=1-5, 2-5, 0-5")
                .get(0);

        assertThat(window.spec.notes()).singleElement().asString().contains("Band 1", "2 Hz", "window.s");
        assertThat(window.axes).allSatisfy(axis -> {
            assertThat(axis.bandRmsMps2()[0]).isNaN();
            assertThat(axis.bandRmsMps2()[1]).isCloseTo(Math.sqrt(0.5), withinPercentage(3));
            assertThat(axis.bandRmsMps2()[2]).isCloseTo(Math.sqrt(0.5), withinPercentage(3));
        });
    }

    /** The chip's noise is on. At 5 m/s² it adds little, even on z, which gets a quarter. */
    @ParameterizedTest
    @ValueSource(ints = {10_000, -10_000})
    @Tag("thorough")
    void sinesThroughAChipWhoseClockIsOff(int driftPpm) {
        double rateHz = 1600 * (1 + driftPpm / 1e6);
        double stepHz = rateHz / 4096;
        double[] worst = new double[3];
        try (Rig rig =
                new Rig(folder, SimulatedChip.builder().driftPpm(driftPpm).build())) {
            rig.imu.set("accel.rate.hz", 1600);
            List<Double> sweep = new ArrayList<>(List.of(15.0, 200.0));
            IntStream.range(0, 24).forEach(i -> sweep.add((39 + 20.25 * i) * stepHz));
            for (double hz : sweep) {
                rig.imu.chip().setMotion(Motion.machine(hz, 5));
                Window window = rig.shake(0, 2).newest.orElseThrow();
                for (int axis = 0; axis < 3; axis++) {
                    double rms = 5.0 / (1 << axis) / Math.sqrt(2) * filterGain(hz / rateHz, axis == 2 ? 353 : 684);
                    AxisLevels levels = window.axes.get(axis);
                    worst[0] = Math.max(worst[0], Math.abs(levels.accelRmsMps2() / rms - 1));
                    worst[1] =
                            Math.max(worst[1], Math.abs(levels.velocityRmsMmps() * 2 * Math.PI * hz / 1000 / rms - 1));
                    worst[2] = Math.max(worst[2], Math.abs(levels.dominantHz() - hz));
                }
            }
        }
        System.out.printf(
                "Worst errors at %d ppm: RMS %.4f, velocity %.4f, %.4f Hz%n", driftPpm, worst[0], worst[1], worst[2]);
        assertThat(worst[0]).isLessThan(0.03);
        assertThat(worst[1]).isLessThan(0.03);
        assertThat(worst[2]).isLessThan(0.1);
    }

    /** A digital Butterworth filter of second order at 1600 Hz, with the datasheet's 3 dB point. */
    private static double filterGain(double cyclesPerSample, double cutoffHz) {
        return 1
                / Math.sqrt(1 + Math.pow(Math.tan(Math.PI * cyclesPerSample) / Math.tan(Math.PI * cutoffHz / 1600), 4));
    }

    @Test
    void aBandBeyondTheRateIsSaid() {
        try (Rig rig = new Rig(folder)) {
            rig.shake(4, 1);
            assertThat((Double) rig.reading("x.band1.rms.mps2").value().orElseThrow())
                    .isCloseTo(0.004 * 2 * Math.PI * 25, withinPercentage(3));
            assertThat(rig.reading("x.band3.rms.mps2").problem().orElseThrow()).contains("100 Hz", "75-250");
            assertThat(rig.results.get(0).get("note").toString()).contains("Band 3", "Band 4");

            rig.monitor.configure(Rig.settings("band.high.hz=400"));
            assertThat(rig.pass(5).reason()).contains("100 Hz", "10-400");
            assertThat(rig.results).hasSize(1);

            rig.imu.set("accel.rate.hz", 800);
            assertThat(rig.shake(4, 1).window().orElseThrow().bandHighHz()).isCloseTo(400, within(0.1));
        }
    }
}
