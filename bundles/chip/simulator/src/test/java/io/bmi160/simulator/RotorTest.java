package io.bmi160.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.simulator.Rotor.Fault;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotorTest {
    private static double x(Motion motion, double seconds) {
        double[] mps2 = new double[3];
        motion.acceleration(seconds, mps2);
        return mps2[0];
    }

    /** The profile's first period is 10 s at 10 Hz, a ramp of 10 s to 5 Hz, a step to 0 and 4 s at rest: 175 turns. */
    @ParameterizedTest
    @CsvSource({"3.01, 10, 30.1", "14.1, 7.95, 136.7975", "21, 0, 175", "27.01, 10, 205.1", "2414.1, 7.95, 17636.7975"})
    void thePhaseIsTheIntegralOfTheSpeedAndTheAmplitudeItsSquare(double seconds, double hz, double turns) {
        Rotor rotor = Rotor.of(10, 2).withProfile(0, 100, 10, 100, 20, 50, 20, 0, 24, 0);

        assertThat(x(rotor, seconds)).isCloseTo(2 * hz * hz / 100 * Math.sin(2 * Math.PI * turns), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "15, 2", "25, 4", "1000, 16"})
    void anUnbalanceDoublesAndLeavesTheHarmonicsAlone(double seconds, double growth) {
        Rotor rotor = Rotor.of(1000, 1).withHarmonics(0, 0.5).withFault(Fault.UNBALANCE, 5, 10);

        // A quarter turn on, the first order is at its top and the third at its bottom.
        assertThat(x(rotor, seconds + 0.00025)).isCloseTo(growth - 0.5, within(1e-3));
    }

    @Test
    void aBearingKnocksAtItsOwnRateAndLeavesTheUnbalanceAlone() {
        Rotor healthy = Rotor.of(10, 1);
        Rotor worn = healthy.withFault(Fault.BEARING, 0, 100);

        long knocks = IntStream.range(0, 20_000)
                .mapToDouble(i -> 100 + i / 20_000.0)
                .filter(t -> x(worn, t) - x(healthy, t) >= 0.6 && x(worn, t - 5e-5) - x(healthy, t - 5e-5) < 0.6)
                .count();

        assertThat(knocks).isEqualTo(36);
    }

    @Test
    void aProfileThatCannotBeFollowedIsRefused() {
        for (double[] points : new double[][] {{}, {0}, {1, 100}, {0, 100, 5, 50, 4, 50}, {0, 201}, {0, Double.NaN}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Rotor.of(10, 1).withProfile(points));
        }
    }
}
