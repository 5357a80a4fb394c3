package io.bmi160.mag.calibration;

import static io.bmi160.mag.calibration.Distortion.FIELD_MICROTESLA;
import static io.bmi160.mag.calibration.Distortion.field;
import static io.bmi160.mag.calibration.Distortion.tumbled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Vector3;
import io.bmi160.mag.MagException;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibratorTest {
    private static final double RATE_HZ = 25;
    private static final int SEEDS = Boolean.getBoolean("thorough") ? 100 : 10;

    private final Distortion iron = new Distortion(1, 0.6);

    private static Calibrator calibrator(double seconds, DoubleFunction<double[]> readingAt) {
        Calibrator calibrator = new Calibrator();
        for (int i = 0; i < seconds * RATE_HZ; i++) {
            calibrator.add(readingAt.apply(i / RATE_HZ));
        }
        return calibrator;
    }

    private static void assertRefused(Calibrator calibrator, String reason) {
        assertThatThrownBy(() -> calibrator.calibrate("bmm150", OptionalDouble.empty()))
                .isInstanceOf(MagException.class)
                .hasMessageContaining(reason);
    }

    private static Vector3 times(Vector3 field, double factor) {
        return new Vector3(factor * field.x(), factor * field.y(), factor * field.z());
    }

    /** The noises are those of the presets regular and, along z, low-power. */
    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1.4})
    void recoversAKnownDistortionToOneMicroteslaInEveryDirection(double noiseMicrotesla) throws MagException {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int seed = 0; seed < SEEDS; seed++) {
            Distortion known = new Distortion(seed, noiseMicrotesla);
            Calibrator calibrator = calibrator(120, seconds -> known.reading(tumbled(seconds)));

            assertThat(calibrator.isComplete()).isTrue();
            errors.accept(known.worstError(calibrator.calibrate("bmm150", OptionalDouble.of(FIELD_MICROTESLA))));
        }
        System.out.printf("Noise %.1f uT: worst error of %d is %.2f uT%n", noiseMicrotesla, SEEDS, errors.getMax());
        assertThat(errors.getMax()).isLessThan(1);
    }

    /** The directions within 60° of one pole are never visited. */
    @Test
    void whatIsBarelyAcceptedIsStillGoodToOneMicrotesla() throws MagException {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int seed = 0; seed < 30; seed++) {
            Distortion known = new Distortion(seed, 0.6);
            Calibrator calibrator =
                    calibrator(40, seconds -> known.reading(field(0.2 * seconds % Math.toRadians(120), 2 * seconds)));
            if (calibrator.coveragePercent() >= 80) {
                errors.accept(known.worstError(calibrator.calibrate("bmm150", OptionalDouble.of(FIELD_MICROTESLA))));
            }
        }
        System.out.println("Barely covered: " + errors);
        assertThat(errors.getCount()).isGreaterThan(10);
        assertThat(errors.getMax()).isLessThan(1);
    }

    @Test
    void withoutTheTrueStrengthTheVolumeIsKept() throws MagException {
        Calibration found =
                calibrator(120, seconds -> iron.reading(tumbled(seconds))).calibrate("bmm150", OptionalDouble.empty());

        assertThat(found.matrix.determinant()).isCloseTo(1, within(1e-9));
        assertThat(found.offsetMicrotesla.x()).isCloseTo(iron.offset[0], within(0.3));
        assertThat(found.residualMicrotesla).isCloseTo(0.6, within(0.15));
    }

    @Test
    void aLongRestDoesNotOutweighTheTurns() throws MagException {
        Calibrator calibrator = calibrator(3700, seconds -> iron.reading(tumbled(Math.max(0, seconds - 3600))));

        assertThat(iron.worstError(calibrator.calibrate("bmm150", OptionalDouble.of(FIELD_MICROTESLA))))
                .isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6, 1.4})
    void restCoversNothing(double noiseMicrotesla) {
        Distortion still = new Distortion(2, noiseMicrotesla);

        assertRefused(calibrator(120, seconds -> still.reading(field(1, 1))), " 0 %");
    }

    @Test
    void noReadingCoversNothing() {
        assertRefused(new Calibrator(), " 0 %");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4, 0.8, 1.57})
    void refusesTurnsAboutOneAxis(double polarRadians) {
        assertRefused(calibrator(120, seconds -> iron.reading(field(polarRadians, seconds))), "80 %");
    }

    @Test
    void refusesHalfOfTheSphere() {
        Calibrator calibrator =
                calibrator(120, seconds -> iron.reading(field(0.47 * seconds % (Math.PI / 2), 2 * seconds)));

        assertThat(calibrator.coveragePercent()).isBetween(45, 68);
        assertRefused(calibrator, "80 %");
    }

    @Test
    void refusesAMagnetThatPasses() {
        assertRefused(
                calibrator(
                        120, seconds -> iron.reading(times(tumbled(seconds), seconds > 5 && seconds < 6 ? 1.25 : 1))),
                "disturbed");
    }

    @Test
    void refusesHardIronThatMoves() {
        Distortion moved = new Distortion(1, 0.6);
        moved.offset[0] += 20;

        assertRefused(calibrator(120, seconds -> (seconds < 7 ? iron : moved).reading(tumbled(seconds))), "magnets");
    }

    @Test
    void refusesMoreScatterThanTheSensorHas() {
        Distortion noisy = new Distortion(1, 3);

        assertRefused(calibrator(120, seconds -> noisy.reading(tumbled(seconds))), "2.5 uT");
    }

    @Test
    void refusesAFieldThatIsNotTheEarths() {
        assertRefused(calibrator(120, seconds -> iron.reading(times(tumbled(seconds), 3))), "22 to 67 uT");
    }

    @Test
    void refusesAnAxisWithAThirdOfItsGain() {
        Calibrator calibrator = calibrator(120, seconds -> {
            double[] reading = iron.reading(tumbled(seconds));
            reading[2] /= 3;
            return reading;
        });

        assertRefused(calibrator, "iron");
    }

    @Test
    void refusesAnOverflow() {
        Calibrator calibrator = calibrator(5, seconds -> iron.reading(tumbled(seconds)));
        calibrator.addOverflow();

        assertThat(calibrator.isComplete()).isTrue();
        assertRefused(calibrator, "overflowed");
    }
}
