package io.bmi160.commissioning.measure;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The self-tests of section 2.8 of the datasheet. */
public final class SelfTest {
    private static final int SELF_TEST = 0x6D;

    private static final int DEFLECT_ONE_WAY = 0x0D;
    private static final int DEFLECT_OTHER_WAY = 0x09;
    private static final int DEFLECTED_SAMPLES = 16;
    private static final double LEAST_SWING_G = 2;

    private static final int START_GYRO_TEST = 0x10;
    private static final int GYRO_TEST_OK = 0x02;
    private static final int NOISE_SAMPLES = 64;

    /** Less than one sample that is one count off gives. */
    private static final double LEAST_NOISE_DPS = 0.001;

    /** The datasheet's 50 ms, on a chip whose clock is slow. */
    private static final long SETTLING_NANOS = 60_000_000;

    /** The datasheet gives no duration, and Bosch's driver waits 65 ms. */
    private static final long GYRO_TEST_NANOS = 300_000_000;

    private SelfTest() {}

    /** Runs them. The chip must be reset afterwards, so they come last in a job. */
    public static List<SelfTestCheck> run(RegisterBus bus) throws IOException {
        BareChip chip = new BareChip(bus, () -> false);
        List<SelfTestCheck> gyro = checksOf("gyro", () -> testGyro(chip));
        List<SelfTestCheck> checks = new ArrayList<>(checksOf("accel", () -> testAccel(chip)));
        checks.addAll(gyro);
        return checks;
    }

    private static List<SelfTestCheck> checksOf(String name, Part part) throws IOException {
        try {
            return part.test();
        } catch (CommissioningException dead) {
            return Collections.singletonList(
                    SelfTestCheck.of(name, false).withProblem(String.valueOf(dead.getMessage())));
        }
    }

    private static List<SelfTestCheck> testAccel(BareChip chip) throws IOException, CommissioningException {
        chip.start(ChipSensor.ACCEL, Rate.HZ_1600, Range.G_8);
        List<SelfTestCheck> first = swing(chip);
        // A knock between the two deflections can spoil one try.
        return first.stream().allMatch(SelfTestCheck::passed) ? first : swing(chip);
    }

    private static List<SelfTestCheck> swing(BareChip chip) throws IOException, CommissioningException {
        double[] oneWay = deflect(chip, DEFLECT_ONE_WAY);
        double[] otherWay = deflect(chip, DEFLECT_OTHER_WAY);
        chip.requireRunning(ChipSensor.ACCEL);
        List<SelfTestCheck> checks = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            // The datasheet and Bosch's driver disagree on which way is positive.
            double swingG = Math.abs(oneWay[axis] - otherWay[axis]) / 1000;
            checks.add(SelfTestCheck.ofFigure(
                    "accel." + Series.AXES.charAt(axis), swingG, LEAST_SWING_G, Double.POSITIVE_INFINITY, "g"));
        }
        return checks;
    }

    private static double[] deflect(BareChip chip, int way) throws IOException, CommissioningException {
        chip.bus.set(SELF_TEST, way);
        chip.bus.rest(SETTLING_NANOS);
        return chip.record(DEFLECTED_SAMPLES, ChipSensor.ACCEL).means();
    }

    private static List<SelfTestCheck> testGyro(BareChip chip) throws IOException, CommissioningException {
        chip.start(ChipSensor.GYRO, Rate.HZ_200, Range.DPS_500);
        chip.bus.rest(SETTLING_NANOS);
        Series rates = chip.record(NOISE_SAMPLES, ChipSensor.GYRO);
        boolean passed = passesBuiltInTest(chip);
        // The chip drops writes in silence, so one test that does not pass proves nothing.
        passed = passed || passesBuiltInTest(chip);
        chip.requireRunning(ChipSensor.GYRO);
        List<SelfTestCheck> checks = new ArrayList<>();
        checks.add(SelfTestCheck.of("gyro", passed).withProblem("The gyroscope fails its built-in test."));
        for (int axis = 0; axis < 3; axis++) {
            double leastDps = mustFlicker(rates, axis, passed, chip.count(ChipSensor.GYRO)) ? LEAST_NOISE_DPS : 0;
            checks.add(SelfTestCheck.ofFigure(
                            "gyro." + Series.AXES.charAt(axis),
                            rates.axis(axis).rms,
                            leastDps,
                            Double.POSITIVE_INFINITY,
                            "dps")
                    .withProblem("It repeats one value, without any noise."));
        }
        return checks;
    }

    /** The built-in test names no axis. A silent one is to blame only if another shows that silence is not the rule. */
    private static boolean mustFlicker(Series rates, int axis, boolean builtInPassed, double count) {
        Axis second = rates.axis((axis + 1) % 3);
        Axis third = rates.axis((axis + 2) % 3);
        return builtInPassed ? second.isNoisy(count) && third.isNoisy(count) : second.spread > 0 || third.spread > 0;
    }

    private static boolean passesBuiltInTest(BareChip chip) throws IOException {
        chip.bus.write(SELF_TEST, START_GYRO_TEST);
        boolean passed = chip.bus.awaitStatus(GYRO_TEST_OK, GYRO_TEST_NANOS);
        chip.bus.write(SELF_TEST, 0);
        return passed;
    }

    @FunctionalInterface
    private interface Part {
        List<SelfTestCheck> test() throws IOException, CommissioningException;
    }
}
