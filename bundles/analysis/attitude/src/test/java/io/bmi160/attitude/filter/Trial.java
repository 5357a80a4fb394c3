package io.bmi160.attitude.filter;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** A trial of the BROAD benchmark (Laidig, Caruso, Cereatti and Seel, 2021), with its optical ground truth. */
public record Trial(java.nio.file.Path file, List<Row> rows) {
    public static final List<String> NAMES = List.of(
            "02_undisturbed_slow_rotation_B",
            "07_undisturbed_fast_rotation_B",
            "16_undisturbed_fast_translation_B",
            "27_disturbed_phone_vibration_B",
            "30_disturbed_stationary_magnet_C");
    public static final double PERIOD_SECONDS = 0.0035;

    public record Row(double seconds, Vec accel, Vec rate, Vec field, Quat truth, boolean isScored) {}

    /** Skips the test where the recording is absent. */
    public static Trial read(String name) {
        var file = java.nio.file.Path.of(System.getProperty("recordings.dir", ""), "orientation", name + ".csv.gz");
        assumeTrue(Files.exists(file), "There is no recording at " + file);
        try (var in = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.US_ASCII))) {
            return new Trial(file, in.lines().skip(1).map(Trial::row).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Row row(String line) {
        double[] c =
                Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
        return new Row(
                c[0],
                Path.vec(c[1], c[2], c[3]),
                Path.vec(c[4], c[5], c[6]),
                Path.vec(c[7], c[8], c[9]),
                new Quat().set(c[10], c[11], c[12], c[13]),
                c[14] == 1 && !Double.isNaN(c[10]));
    }

    /** Runs a new filter forwards over every row. */
    public Score fedDirectly(boolean withField) {
        OrientationFilter filter = new OrientationFilter();
        Score score = new Score();
        Vec sample = new Vec();
        for (Row row : rows) {
            long nanos = Math.round(row.seconds * 1e9);
            filter.addRate(nanos, PERIOD_SECONDS, sample.set(row.rate));
            filter.addAccel(nanos, PERIOD_SECONDS, sample.set(row.accel));
            if (withField) {
                filter.addField(nanos, sample.set(row.field));
            }
            if (row.isScored) {
                score.add(filter.at(nanos, new Quat()), row.truth);
            }
        }
        return score;
    }
}
