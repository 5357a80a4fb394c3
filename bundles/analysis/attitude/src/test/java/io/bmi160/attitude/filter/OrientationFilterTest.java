package io.bmi160.attitude.filter;

import static io.bmi160.attitude.filter.Path.euler;
import static io.bmi160.attitude.filter.Path.ramp;
import static io.bmi160.attitude.filter.Path.vec;
import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Motions in closed form. All errors are root mean squares in degrees. */
class OrientationFilterTest {
    private static final Path LEANING = Path.turning(t -> euler(2, 0.3, -0.5));

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "2, 0.3, -0.5", "-3, 1.57, 0", "1, 0, 3.14159265"})
    void findsAnyAttitudeAtRestAndTheGyroscopesBias(double yaw, double pitch, double roll) {
        Flight flight = new Flight(Path.turning(t -> euler(yaw, pitch, roll)), 1, 0);
        flight.until(5);
        assertThat(flight.until(15).total()).isLessThan(0.5);
        assertThat(biasErrorDps(flight)).isLessThan(0.02);
    }

    @Test
    void learnsTheBiasWithoutEverResting() {
        Flight flight = new Flight(Path.handheld(2, -3, 1.2, 0.3, 0.2, 0.5), 2, 0);
        flight.until(60);
        assertThat(biasErrorDps(flight)).isLessThan(0.1);
        assertThat(flight.until(90).total()).isLessThan(1);
    }

    @Test
    void learnsMostOfWhatUncalibratedSensorsGetWrongWhileTheyAreMovedByHand() {
        double meanInclination = 0;
        for (int seed = 0; seed < 4; seed++) {
            Flight flight = new Flight(Path.handheld(seed, 5, 1.5, 0.5, 0.3, 0.6), seed, 1);
            flight.until(90);
            meanInclination += flight.until(120).inclination() / 4;
        }
        // The accelerometer's bias alone is worth 1.65 degrees: the root of 2 times 0.2 m/s², over g.
        assertThat(meanInclination).isLessThan(1.65 / 2);
    }

    @Test
    void vibrationOfOneGDoesNotTilt() {
        double radps = 2 * Math.PI * 23;
        double metres = Path.GRAVITY / (radps * radps);
        Path shaken = new Path(LEANING.orientation(), t -> vec(1, 0, 1).scale(metres * Math.sin(radps * t)));
        Flight flight = new Flight(shaken, 3, 0);
        flight.until(5);
        assertThat(flight.until(30).inclination()).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"0.003", "0.03", "0.1", "0.3", "1"})
    void followsATiltThatCreeps(double degreesPerSecond) {
        Path creep = Path.turning(t -> euler(0, 0, toRadians(degreesPerSecond) * Math.max(0, t - 20)));
        Flight flight = new Flight(creep, 11, 0);
        flight.hasField = false;
        flight.until(20);
        assertThat(flight.until(120).inclination()).isLessThan(0.1);
    }

    @Test
    void aWalkAboutTheRoomDoesNotTilt() {
        // Taking the acceleration as up would be 1.9 degrees off: 3 m times 0.4 squared, over g and the root of 2.
        Path walk = new Path(LEANING.orientation(), t -> vec(3 * ramp(t, 10, 25) * Math.sin(0.4 * t), 0, 0));
        Flight flight = new Flight(walk, 4, 0);
        flight.until(10);
        assertThat(flight.until(90).inclination()).isLessThan(0.7);
    }

    @Test
    void aPassingMagnetIsReportedAndTurnsNothing() {
        Flight flight = new Flight(LEANING, 5, 0);
        flight.disturbance = t -> vec(25 * (ramp(t, 10, 11) - ramp(t, 30, 31)), 0, 0);
        flight.until(10);
        assertThat(flight.filter.isFieldDisturbed()).isFalse();
        assertThat(flight.until(30).total()).isLessThan(1);
        assertThat(flight.filter.isFieldDisturbed()).isTrue();
        assertThat(flight.until(35).total()).isLessThan(1);
        assertThat(flight.filter.isFieldDisturbed()).isFalse();
    }

    @Test
    void ironThatIsBoltedOnIsLearntWhileTheDeviceTurns() {
        Flight flight = new Flight(Path.handheld(6, 10, 1.5, 0.3, 0.1, 0.3), 6, 0);
        flight.iron = t -> vec(20, -30, 10).scale(ramp(t, 7, 8));
        flight.until(40);
        assertThat(flight.filter.isFieldDisturbed()).isFalse();
        assertThat(flight.until(70).total()).isLessThan(1.5);
    }

    @Test
    void aFieldThatIsOlderThanItSaysDoesNotSpoilTheHeadingOfAFastTurn() {
        // 15 ms at 360 degrees a second would be 5.4 degrees.
        Flight flight = new Flight(Path.turning(t -> euler(2 * Math.PI * ramp(t, 5, 8) * (t - 5), 0, 0)), 7, 0);
        flight.unknownFieldAge = 0.015;
        flight.until(15);
        assertThat(flight.until(40).heading()).isLessThan(1.5);
    }

    @Test
    void theSlowStartOfATurnAfterALongRestIsNotTakenForBias() {
        Flight flight = new Flight(Path.turning(t -> euler(toRadians(0.4) * Math.max(0, t - 30), 0, 0)), 8, 0);
        flight.hasField = false;
        flight.until(40);
        assertThat(biasErrorDps(flight)).isLessThan(0.1);
    }

    @Test
    void aBiasThatHasJumpedIsLearntAgainWithoutAMagnetometer() {
        Flight flight = new Flight(LEANING, 9, 0);
        flight.hasField = false;
        flight.until(10);
        flight.gyroBias.add(vec(1, -1, 1), toRadians(1));
        flight.until(60);
        assertThat(biasErrorDps(flight)).isLessThan(0.05);
        assertThat(flight.until(70).inclination()).isLessThan(0.3);
    }

    @ParameterizedTest
    @CsvSource({"0.5", "2", "-3"})
    void aFieldThatAWrongBiasHasTurnedAwayIsTakenBack(double degreesPerSecond) {
        Flight flight = new Flight(Path.turning(t -> euler(1, 0, 0)), 12, 0);
        flight.until(60);
        flight.gyroBias.add(vec(0, 0, 1), toRadians(degreesPerSecond));
        flight.until(110);
        assertThat(flight.until(120).total()).isLessThan(2);
        assertThat(flight.filter.isFieldDisturbed()).isFalse();
    }

    @Test
    void aTurnThatPassedForBiasIsPutRightWhenTheFieldComes() {
        Flight flight = new Flight(Path.turning(t -> euler(toRadians(2) * t, 0, 0)), 13, 0);
        flight.hasField = false;
        flight.until(30);
        flight.hasField = true;
        flight.until(40);
        assertThat(flight.until(60).total()).isLessThan(2);
        assertThat(biasErrorDps(flight)).isLessThan(0.1);
    }

    @Test
    void aStartInWavesFindsTheVertical() {
        // Taking the acceleration as up would be 2.1 degrees off: 0.5 m/s², over g and the root of 2.
        Path afloat = new Path(
                t -> euler(1, 0, 0.1 * Math.sin(t)),
                t -> vec(0, Math.sin(t + 1), Math.cos(t + 1)).scale(0.5));
        Flight flight = new Flight(afloat, 14, 0);
        flight.until(40);
        assertThat(flight.until(90).inclination()).isLessThan(0.7);
        assertThat(flight.filter.isSettling()).isFalse();
    }

    /** At 20 m/s, 2.5 m/s² are a bend with a radius of 160 m. */
    @Test
    void aBendOfHalfAMinuteDoesNotTilt() {
        Journey journey = new Journey(0);
        journey.accel = t -> vec(Math.cos(t / 8), Math.sin(t / 8), 0).scale(2.5 * (ramp(t, 40, 42) - ramp(t, 70, 72)));
        while (journey.seconds() < 90) {
            double errorDeg = journey.advance().inclination();
            assertThat(journey.seconds() < 30 ? 0 : errorDeg).isLessThan(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5", "3", "30", "180"})
    void findsTheVerticalAgainAfterATurnThatTheGyroscopeMissed(double degrees) {
        Flight flight = new Flight(Path.turning(t -> new Quat()), 10, 0);
        flight.until(10);
        flight.jumpTo(Path.turning(t -> euler(0, 0, toRadians(degrees))));
        flight.until(35);
        assertThat(flight.until(45).inclination()).isLessThan(0.3);
    }

    @Test
    void staysSoundThroughHoursOfRestWithNothingToHoldTheHeading() {
        OrientationFilter filter = new OrientationFilter();
        Vec sample = new Vec();
        long nanos = 0;
        while (nanos < 2 * 3600 * 1_000_000_000L) {
            nanos += 40_000_000;
            filter.addRate(nanos, 0.04, sample.set(0.01, -0.02, 0.015));
            filter.addAccel(nanos, 0.04, LEANING.felt(0, sample.set(0, 0, Path.GRAVITY)));
        }
        Score score = new Score()
                .add(filter.at(nanos, new Quat()), LEANING.orientation().apply(0));
        assertThat(score.inclination()).isLessThan(0.1);
    }

    private static double biasErrorDps(Flight flight) {
        return Math.toDegrees(flight.filter.gyroBias(new Vec()).distance(flight.gyroBias));
    }
}
