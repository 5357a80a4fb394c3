package io.bmi160.itests.mag;

import static io.bmi160.itests.mag.Bench.EARTH;
import static io.bmi160.itests.mag.Bench.minus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.Samples;
import io.bmi160.api.Vector3;
import io.bmi160.api.command.CommandException;
import io.bmi160.itests.Effort;
import io.bmi160.simulator.Motion;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest extends OnBench {
    private static final Vector3 HARD = new Vector3(35, -60, 22);
    private static final double[] SOFT = {1.15, 0.06, -0.04, 0.06, 0.9, 0.08, -0.04, 0.08, 1.05};

    /** SOFT times the Earth's field, plus HARD. */
    private static final Vector3 DISTORTED_EARTH = new Vector3(37.96, -45.52, -22.6);

    private Path file;

    @BeforeEach
    void distort() {
        chip.iron(HARD, SOFT).motion(Motion.tumble());
        file = state.resolve("calibration.mag.imu0.properties");
    }

    private Console calibrate() throws Exception {
        return new Console(bench, Map.of("--field-ut", EARTH.magnitude())).calibrate();
    }

    private void assertReads(Vector3 expected) {
        bench.imu.chip().setMotion(Motion.still());
        bench.run(0.3).assertStreams(25, expected);
    }

    private void assertRefused(Console console, String reason) {
        assertThatThrownBy(console::calibrate)
                .isInstanceOf(CommandException.class)
                .hasMessageContaining(reason);
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Effort.of(1, 5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void recoversAKnownDistortionToOneMicrotesla(int seed) throws Exception {
        chip.seed(seed);
        start();

        Console console = calibrate();

        double offsetError =
                minus((Vector3) console.result.get("offset_ut"), HARD).magnitude();
        assertThat(console.result).containsEntry("exit", 0);
        assertThat(console.progress.get(0)).contains("[....................] 0 %");
        assertThat(console.progress.get(console.progress.size() - 1)).containsPattern("\\[#{18}.*] (9.|100) %");
        double worstError = 0;
        for (int corner = 0; corner < 8; corner++) {
            Vector3 field = new Vector3(28 - 56 * (corner & 1), 28 - 28 * (corner & 2), 28 - 14 * (corner & 4));
            bench.imu.chip().setMotion(Motion.constant(new Vector3(0, 0, 9.8), new Vector3(0, 0, 0), field));
            bench.run(0.3);
            worstError = Math.max(worstError, minus(bench.meanOver(10), field).magnitude());
        }
        System.out.printf("Seed %d: offset off by %.2f uT, field by up to %.2f uT%n", seed, offsetError, worstError);
        assertThat(offsetError).isLessThan(1);
        assertThat(worstError).isLessThan(1);
        assertThat(bench.gaps).isEmpty();
    }

    @Tag("thorough")
    @Test
    void findsHardIronInARealFieldThatWasTurnedByHand() throws Exception {
        chip.iron(HARD).motion(Motion.replay(ReplayTest.trial("02_undisturbed_slow_rotation_B")));

        Console console = new Console(start(), Map.of("--seconds", 180)).calibrate();

        double error = minus((Vector3) console.result.get("offset_ut"), HARD).magnitude();
        System.out.printf("BROAD trial 02: offset off by %.2f uT%n", error);
        assertThat(error).isLessThan(1);
    }

    @Test
    void outlivesARestartUntilItIsCleared() throws Exception {
        start();
        calibrate();

        start();
        assertReads(EARTH);
        assertThat(bench.status()).containsEntry("calibrated", "true");

        assertThat(new Console(bench, Map.of("--clear", "")).calibrate().result).containsEntry("cleared", true);
        assertReads(DISTORTED_EARTH);
        assertThat(bench.status()).containsEntry("calibrated", "false");
        assertThat(file).doesNotExist();
    }

    @Test
    void isTheSameOverAnOldOneAndWhateverTheAxesAndMounting() throws Exception {
        chip.magnetometerAxes("+y -x +z");
        start("axes=-y,x,z").imu.set("mount", "0.71,-0.71,0; 0.71,0.71,0; 0,0,1");
        calibrate();
        bench.run(0.1);

        Vector3 offset = (Vector3) calibrate().result.get("offset_ut");

        assertThat(minus(offset, new Vector3(HARD.y(), -HARD.x(), HARD.z())).magnitude())
                .isLessThan(0.5);
        bench.imu.set("mount", "x,y,z");
        assertReads(EARTH);
    }

    @Test
    void aRefusalLeavesTheOldOneInForce() throws Exception {
        start();
        calibrate();
        String stored = Files.readString(file);
        bench.run(0.1);

        assertRefused(new Console(bench, Map.of("--seconds", 3)), "80 %");
        Console impatient = new Console(bench, Map.of());
        impatient.user = () -> impatient.progress.size() > 100;
        assertRefused(impatient, " %");
        bench.imu.chip().setIron(new Vector3(4000, 0, 0));
        assertRefused(new Console(bench, Map.of()), "overflowed");

        bench.imu.chip().setIron(HARD, SOFT);
        assertReads(EARTH);
        assertThat(file).hasContent(stored);
    }

    @Test
    void aChangeOfAxesMeanwhileIsRefused() {
        Console console = new Console(start(), Map.of());
        console.user = () -> {
            if (console.progress.size() == 100) {
                bench.set("axes=y,x,z");
            }
            return false;
        };

        assertRefused(console, "axes");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100})
    void aMissingMagnetometerIsNamed(int seconds) {
        chip.noMagnetometer();

        assertRefused(new Console(start(), Map.of("--seconds", seconds)), "0x10, 0x11");
        assertThat(bench.imu.status().samples()).isLessThan(600);
    }

    @Test
    void aDamagedFileIsAWarningUntilTheNextCalibration() throws Exception {
        Files.writeString(file, "offset.x.ut=12");
        start().run(1);

        assertThat(bench.warnings()).contains(".damaged", "calibrate mag");
        assertThat(bench.readings).isNotEmpty();
        calibrate();

        assertReads(EARTH);
        assertThat(state.resolve(file.getFileName() + ".damaged")).hasContent("offset.x.ut=12");
    }

    @Test
    void batchesTellTheCalibrationAndTheFieldsAge() throws Exception {
        List<Samples> seen = new ArrayList<>();
        start().imu.listen(batch -> seen.add(batch.copy().mag()));
        Supplier<Samples> newest = () -> {
            bench.run(0.5);
            return seen.stream()
                    .filter(mag -> mag.size() > 0)
                    .reduce((a, b) -> b)
                    .orElseThrow();
        };
        Samples before = newest.get();
        calibrate();
        Samples after = newest.get();
        start().imu.listen(batch -> seen.add(batch.copy().mag()));

        assertThat(List.of(before.isCalibrated(), after.isCalibrated())).containsExactly(false, true);
        assertThat(after.calibrationId())
                .isNotEqualTo(before.calibrationId())
                .isEqualTo(newest.get().calibrationId());
        // A period of 40 ms, less half of the regular preset's 9.785 ms.
        assertThat(after.delayNanos()).isEqualTo(35_107_500);
    }

    @Test
    void aCalibrationOfAnotherModelIsAWarning() throws Exception {
        start();
        calibrate();
        var checked = new StateDirectory(state).checked("calibration.mag.imu0", 1);
        Map<String, String> content = new HashMap<>(checked.read().orElseThrow());
        content.put("model", "other");
        checked.write(content);

        assertThat(start().run(1).warnings()).contains("other", "calibrate mag");
        assertThat(bench.status()).containsEntry("calibrated", "false");
    }
}
