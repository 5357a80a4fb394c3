package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --input} through the real jar. */
class InputIT {
    @TempDir
    Path folder;

    @Test
    void aPumpsFolderAnalysesAFileWithNeitherItsDriverNorItsBus() throws Exception {
        Path config = Files.createDirectory(folder.resolve("config"));
        Files.writeString(
                config.resolve("io.bmi160.driver-pump.cfg"), "sensor = pump\naccel.rate.hz = 25\nmount = y,-x,z\n");
        Files.writeString(config.resolve("io.bmi160.i2c-pump.cfg"), "sensor = pump\naddress = none\n");
        Files.writeString(config.resolve("io.bmi160.vibration-pump.cfg"), "sensor = pump\nwindow.s = 1\n");
        write(1000, 3, seconds -> 2 * Math.sin(2 * Math.PI * 70 * seconds));

        List<String> windows = Run.expect(0, folder, "--config config --input in.csv vibration --json")
                .out()
                .lines()
                .toList();

        assertThat(windows).hasSize(3).allSatisfy(window -> {
            assertThat(numbers(window, "rate_hz")[0]).isCloseTo(1000, withinPercentage(0.001));
            assertThat(numbers(window, "accel_rms_mps2")[0]).isCloseTo(Math.sqrt(2), withinPercentage(0.01));
            assertThat(numbers(window, "dominant_hz")[0]).isCloseTo(70, withinPercentage(0.1));
        });
    }

    @Test
    void theColumnsThatARefusalProposesConvertTheFileExceptForItsCutRow() throws Exception {
        Files.writeString(
                folder.resolve("in.csv"),
                "#time,accel_x,accel_y,accel_z\n12.00,0,4903,8493\n12.01,0,4903,8493\n12.02,-1,4903,8493\n12.03,0,49");
        String proposal = Run.expect(1, folder, "--input in.csv record out.csv")
                .err()
                .replaceFirst("(?s).*\n(--columns \\S+).*", "$1");

        assertThat(Run.expect(0, folder, "--input in.csv " + proposal + " record out.csv")
                        .err())
                .contains("line 5", "cut off");
        assertThat(Files.readAllLines(folder.resolve("out.csv")))
                .containsExactly(
                        "time_s,ax_mps2,ay_mps2,az_mps2,lost",
                        "12.000000,0.00000,4.90300,8.49300,0",
                        "12.010000,0.00000,4.90300,8.49300,0",
                        "12.020000,-0.00100,4.90300,8.49300,0");
    }

    /** The shaking would pass for a tilt, and the rest before the knock at the end for a fall. */
    @Tag("thorough")
    @Test
    void aFileWithoutGravityGivesVibrationAndNeitherTiltNorFall() throws Exception {
        write(400, 10, seconds -> seconds < 8 ? 14 * Math.sin(100 * Math.PI * seconds) : seconds == 9 ? 60 : 0);
        Path file = folder.resolve("in.csv");
        Files.writeString(file, Files.readString(file).replace(",9.80000", ",0"));

        assertThat(numbers(
                        Run.expect(0, folder, "--input in.csv vibration --json").out(), "accel_rms_mps2")[0])
                .isCloseTo(14 / Math.sqrt(2), withinPercentage(0.01));
        assertThat(numbers(Run.expect(0, folder, "--input in.csv shock --json").out(), "severity_mps2"))
                .containsExactly(60);
        Run attitude = Run.expect(1, folder, "--input in.csv attitude");
        assertThat(attitude.out()).isEmpty();
        assertThat(attitude.err()).contains("no gravity");
    }

    @Test
    void theHealthyPumpGivesItsReferenceFigures() throws Exception {
        aPumpGivesItsReferenceFigures("normal", "0.583 0.748 0.359", "0.97 1.45 0.99", "200.1 100.1 49.7");
    }

    /** The figures are numpy's and scipy's, so half of their last digit comes on top of the 0.5 %. */
    @Tag("thorough")
    @ParameterizedTest
    @CsvSource({
        "unbalance, 2.343 2.047 2.057, 1.65 6.11 6.12, 300.1 49.6 49.6",
        "misalignment, 3.589 9.988 5.768, 7.94 31.78 18.21, 100.0 49.6 49.6",
        "bearing, 1.675 3.715 3.208, 2.72 2.01 1.28, 100.0"
    })
    void aPumpGivesItsReferenceFigures(String name, String mps2, String mmps, String hz) throws Exception {
        Path file = recording("vibration/pump_" + name);
        String window = Run.expect(0, folder, "--input " + file + " --set vibration.window.s=4.8 vibration --json")
                .out();
        System.out.println(name + ": " + window);

        assertNear(numbers(window, "accel_rms_mps2"), mps2, 0.0005);
        assertNear(numbers(window, "velocity_rms_mmps"), mmps, 0.005);
        assertNear(numbers(window, "dominant_hz"), hz, 0.05);
    }

    /** The figures are the manual's for the filter fed directly, by the metric of the BROAD benchmark. */
    @Tag("thorough")
    @ParameterizedTest
    @CsvSource({
        "02_undisturbed_slow_rotation_B, 1.10, 0.36",
        "07_undisturbed_fast_rotation_B, 1.69, 0.99",
        "16_undisturbed_fast_translation_B, 2.04, 0.56",
        "27_disturbed_phone_vibration_B, 3.74, 0.39",
        "30_disturbed_stationary_magnet_C, 1.53, 0.91"
    })
    void aTrialGivesTheErrorsOfTheFilterFedDirectly(String name, double totalDeg, double inclinationDeg)
            throws Exception {
        Path file = recording("orientation/" + name);
        List<String> attitudes = Run.expect(0, folder, "--input " + file + " attitude --json")
                .out()
                .lines()
                .toList();
        List<String> rows;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            rows = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .skip(1)
                    .toList();
        }
        assertThat(attitudes.size()).isEqualTo(rows.size());

        double total = 0;
        double inclination = 0;
        int scored = 0;
        for (int i = 0; i < rows.size(); i++) {
            double[] r = Stream.of(rows.get(i).split(","))
                    .skip(10)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (r[4] == 1 && !Double.isNaN(r[0])) {
                double[] q = Arrays.copyOf(numbers(attitudes.get(i), "q[wxyz]"), 4);
                double length = length(q) * length(Arrays.copyOf(r, 4));
                // The w and z of the estimate times the conjugate of the reference.
                double w = (q[0] * r[0] + q[1] * r[1] + q[2] * r[2] + q[3] * r[3]) / length;
                double z = (q[3] * r[0] - q[0] * r[3] + q[2] * r[1] - q[1] * r[2]) / length;
                total += Math.pow(2 * Math.acos(Math.min(1, Math.abs(w))), 2);
                inclination += Math.pow(2 * Math.acos(Math.min(1, Math.hypot(w, z))), 2);
                scored++;
            }
        }
        double[] degrees = {Math.toDegrees(Math.sqrt(total / scored)), Math.toDegrees(Math.sqrt(inclination / scored))};
        System.out.println(name + ": " + Arrays.toString(degrees));
        assertThat(degrees).containsExactly(new double[] {totalDeg, inclinationDeg}, within(0.0051));
    }

    @Tag("thorough")
    @Test
    void aRecordingOfTheChipIsRecordedAgainAsItWas() throws Exception {
        Run.expect(0, folder, "--fast --set driver.gyro.rate.hz=400 record first.csv --seconds 5");
        Run.expect(0, folder, "--input first.csv record second.csv");

        assertThat(folder.resolve("second.csv")).hasSameTextualContentAs(folder.resolve("first.csv"));
        assertThat(Run.expect(2, folder, "--input first.csv record first.csv --force")
                        .err())
                .contains("first.csv");
    }

    /** The file is larger than the jar's heap, and ends within the capture. */
    @Tag("thorough")
    @Test
    void aShockAtTheEndOfALongFastFileIsCapturedWithItsTruePeak() throws Exception {
        write(
                25_000,
                30,
                seconds -> Math.abs(seconds - 29.5) < 0.001 ? 400 * Math.cos(500 * Math.PI * (seconds - 29.5)) : 0);

        String capture = Run.expect(
                        0,
                        folder,
                        "--input in.csv --set shock.before.s=0.1 --set shock.after.s=1 --set shock.longest.s=1.2 shock --json")
                .out();

        assertThat(capture).hasLineCount(1);
        assertThat(numbers(capture, "peak_mps2")[0]).isCloseTo(Math.hypot(400, 9.8), withinPercentage(0.1));
    }

    @Tag("thorough")
    @ParameterizedTest
    @ValueSource(strings = {"readings", "watch", "vibration", "attitude"})
    void aCommandPrintsTheSameInEveryRun(String command) throws Exception {
        write(285.714, 5, seconds -> Math.sin(200 * seconds));
        String arguments = "--input in.csv --json " + command + " --state ";

        assertThat(Run.expect(0, folder, arguments + "a").out())
                .isNotEmpty()
                .isEqualTo(Run.expect(0, folder, arguments + "b").out());
    }

    @Tag("thorough")
    @ParameterizedTest
    @ValueSource(strings = {"events", "steps", "calibrate mag", "calibrate", "check"})
    void aCommandThatNeedsTheChipSaysSo(String command) throws Exception {
        write(100, 1, seconds -> 0);

        assertThat(Run.expect(1, folder, "--input in.csv " + command).err()).contains("imu0", "--replay");
    }

    @Tag("thorough")
    @Test
    void itLearnsApartFromARealChipAndWritesNothingBesideAGateway() throws Exception {
        write(400, 40, seconds -> Math.sin(2 * Math.PI * 50 * seconds));
        Run.expect(0, folder, "--state alone --input in.csv vibration --baseline");
        assertThat(files("alone"))
                .anyMatch(name -> name.contains("simulated"))
                .allMatch(name -> name.contains("simulated") || name.endsWith(".lock"));

        Path config = Files.createDirectory(folder.resolve("config"));
        Files.writeString(config.resolve("io.bmi160.driver-imu0.cfg"), "sensor = imu0\n");
        try (Run gateway = new Run(folder, false, "--state held --config config")) {
            gateway.awaitLine(".*imu0.*");
            List<String> before = files("held");
            Run.expect(0, folder, "--state held --input in.csv vibration");
            Run.expect(1, folder, "--state held --input in.csv vibration --baseline");
            // The gateway has no bus, and may meanwhile have stored that alarm itself.
            assertThat(files("held"))
                    .filteredOn(name -> !name.startsWith("held/alarms.imu0."))
                    .isSubsetOf(before);
        }
    }

    private List<String> files(String state) throws IOException {
        try (Stream<Path> all = Files.walk(folder.resolve(state))) {
            return all.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    private void write(double rateHz, double seconds, DoubleUnaryOperator x) throws IOException {
        try (Writer out = Files.newBufferedWriter(folder.resolve("in.csv"))) {
            out.write("time_ns,ax_mps2,ay_mps2,az_mps2\n");
            for (int row = 0; row < rateHz * seconds; row++) {
                out.write(Math.round(row * 1e9 / rateHz) + "," + x.applyAsDouble(row / rateHz) + ",0.00000,9.80000\n");
            }
        }
    }

    private static Path recording(String name) {
        Path file = Path.of(System.getProperty("recordings.dir", ""), name + ".csv.gz");
        assumeTrue(Files.exists(file), "There is no recording at " + file);
        return file;
    }

    private static void assertNear(double[] axes, String reference, double rounding) {
        String[] expected = reference.split(" ");
        for (int axis = 0; axis < expected.length; axis++) {
            double value = Double.parseDouble(expected[axis]);
            assertThat(axes[axis]).isCloseTo(value, within(0.005 * value + rounding));
        }
    }

    private static double[] numbers(String json, String key) {
        return Pattern.compile("\"" + key + "\":([-+.\\dEe]+)")
                .matcher(json)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    private static double length(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(value -> value * value).sum());
    }
}
