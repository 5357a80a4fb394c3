package io.bmi160.commissioning.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.commissioning.measure.Axis;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator's noise is white and bounded. Here it is Gaussian and has passed a filter, as a real chip's has. */
class NoiseTest {
    private static final int TRIALS = 500;

    private final Random random = new Random(1);

    /** Tables 9 and 13. A pair of columns holds x and z. */
    @ParameterizedTest
    @CsvSource({
        "0x25, true, 0.5, 0.5",
        "0x29, true, 1.8, 1.8",
        "0x2C, true, 5.2, 3.7",
        "0x09, true, 0.9, 0.9",
        "0x87, true, 5.2, 3.7",
        "0xA7, true, 2.5, 2.5",
        "0xF1, true, 0.5, 0.5",
        "0x05, false, 5.2, 3.7"
    })
    void theAccelerometersTypicalNoiseIsTheDatasheets(int conf, boolean filtered, double xMg, double zMg) {
        NoiseSpec spec = NoiseSpec.ofAccel(conf, filtered);

        assertThat(spec.typical(0)).isCloseTo(xMg, within(1e-9));
        assertThat(spec.typical(2)).isCloseTo(zMg, within(1e-9));
    }

    @Test
    void at200HzTheLimitsAreThoseOfTables2And3() {
        assertThat(NoiseSpec.ofAccel(0x29, true).limit(0, 0)).isCloseTo(0.300 * Math.sqrt(100), within(1e-9));
        assertThat(NoiseSpec.ofGyro(0x29, true).typical(0)).isCloseTo(0.07, within(1e-9));
    }

    /** 100 Hz with each filter; the fewest samples that are judged, and the usual number. */
    @ParameterizedTest
    @CsvSource({"0x28, 32, 95", "0x18, 64, 95", "0x08, 128, 95", "0x28, 400, 100", "0x08, 400, 100"})
    void aTypicalChipPassesAndANoisyOneIsNotExcusedAsMoving(int conf, int samples, int leastPercentCaught) {
        NoiseSpec spec = NoiseSpec.ofAccel(conf, true);
        int caught = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Signal typical = signal(spec, samples, 1, i -> 0);
            assertThat(IntStream.range(0, 3)).allMatch(axis -> typical.axes[axis].rms <= typical.noiseLimit(axis));
            Signal noisy = signal(spec, samples, 3, i -> 0);
            caught += !noisy.showsMotion() && noisy.axes[0].rms > noisy.noiseLimit(0) ? 1 : 0;
        }

        assertThat(100.0 * caught / TRIALS).isGreaterThanOrEqualTo(leastPercentCaught);
    }

    @Test
    void aVibrationAtAnyFrequencyEitherPassesOrCountsAsMotion() {
        NoiseSpec spec = NoiseSpec.ofAccel(0x28, true);
        for (int trial = 0; trial < TRIALS; trial++) {
            double radiansPerSample = Math.PI * random.nextDouble();
            double peakMg = 2 * Math.pow(10, random.nextDouble());
            Signal shaken = signal(spec, 400, 1, i -> peakMg * Math.cos(radiansPerSample * i));

            assertThat(shaken.showsMotion() || shaken.axes[0].rms <= shaken.noiseLimit(0))
                    .as("%s mg at %s", peakMg, radiansPerSample)
                    .isTrue();
        }
    }

    @Test
    void oneKnockCountsAsMotion() {
        assertThat(signal(NoiseSpec.ofAccel(0x28, true), 400, 1, i -> i == 170 ? 60 : 0)
                        .showsMotion())
                .isTrue();
    }

    /** A running mean of n samples passes 0.44 / n of the rate, close to the chip's 0.4 / n. */
    private Signal signal(NoiseSpec spec, int samples, double factor, IntToDoubleFunction motion) {
        Axis[] axes = new Axis[3];
        for (int axis = 0; axis < 3; axis++) {
            int n = spec.oversampling;
            double scale = factor * spec.typical(axis) / Math.sqrt(n);
            double[] white = IntStream.range(0, samples + n)
                    .mapToDouble(i -> random.nextGaussian())
                    .toArray();
            axes[axis] = new Axis(IntStream.range(0, samples)
                    .mapToDouble(i -> scale * Arrays.stream(white, i, i + n).sum() + motion.applyAsDouble(i))
                    .toArray());
        }
        return new Signal(axes, spec, 0.244);
    }
}
