package io.bmi160.vibration.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** One of the 65 runs of Analog Devices' rotor rig, with the speed and the fault that its source states. */
record RotorRun(String name, double shaftHz, String fault, List<double[]> rows) {
    private static List<RotorRun> all;

    /** Skips the test if the recordings are not there. */
    static synchronized List<RotorRun> all() throws IOException {
        Path truth = Path.of(System.getProperty("recordings.dir", ""), "rotor/truth.tsv");
        assumeTrue(Files.exists(truth), "No public recordings at " + truth + "; set -Drecordings.dir");
        if (all == null) {
            List<RotorRun> runs = new ArrayList<>();
            List<String> lines = Files.readAllLines(truth);
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split("\t", -1);
                String name = cells[0].replace(".csv.gz", "");
                List<double[]> rows = DirectFeed.recording("rotor/" + name).rows();
                runs.add(new RotorRun(name, Double.parseDouble(cells[1]), cells[4], rows));
            }
            all = runs;
        }
        return all;
    }

    boolean isHealthy() {
        return name.endsWith("healthy");
    }

    boolean isRight(double foundHz) {
        return Math.abs(foundHz / shaftHz - 1) <= 0.025;
    }

    /** Plays it faster or slower, with a Lanczos kernel between its rows. */
    RotorRun faster(double ratio) {
        int reach = 8;
        List<double[]> next = new ArrayList<>();
        for (double at = 0; at < rows.size() - 1; at += ratio) {
            double[] mps2 = new double[3];
            for (int row = Math.max(0, (int) at - reach + 1); row <= Math.min(rows.size() - 1, at + reach); row++) {
                double x = Math.PI * (row - at);
                double weight = Math.abs(x) < 1e-9 ? 1 : reach * Math.sin(x) * Math.sin(x / reach) / (x * x);
                for (int axis = 0; axis < 3; axis++) {
                    mps2[axis] += weight * rows.get(row)[axis];
                }
            }
            next.add(mps2);
        }
        return new RotorRun(name, ratio * shaftHz, fault, next);
    }

    /** Returns the same run with another value for each row and axis. */
    RotorRun changed(ToDoubleBiFunction<Integer, Integer> valueAt, int size, double hz) {
        List<double[]> next = IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, 3)
                        .mapToDouble(axis -> valueAt.applyAsDouble(row, axis))
                        .toArray())
                .toList();
        return new RotorRun(name, hz, fault, next);
    }
}
