package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.internal.baseline.Comparison;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.learning.BaselineLearner;
import io.bmi160.vibration.internal.signal.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The 65 runs of a real rig, each repeated four times, against the five healthy ones. It prints what the README reports. */
class RotorRigTest {
    private static final String[] KEYS = {
        "window.s=1.92", "hold.s=0", "start.quiet.s=0", "speed.min.rpm=480", "speed.max.rpm=3600"
    };
    private static final int REPEATS = 4;
    private static final String BASELINES = "vibration-speeds.imu0.properties";

    @TempDir
    Path folder;

    private interface Player {
        List<Status> play(RotorRun run, Path state, boolean learns) throws Exception;
    }

    @Test
    void theRowsThemselvesShowTheFaultsAndTheSpeed() throws Exception {
        judgeAll("rows", (run, state, learns) -> {
            try (Plant plant = new Plant(state, KEYS)) {
                List<Status> windows = Stream.generate(() -> plant.feed(run.rows()))
                        .limit(REPEATS)
                        .toList();
                if (learns) {
                    plant.learn(windows);
                }
                return windows;
            }
        });
    }

    @Test
    @Tag("thorough")
    void soDoTheyThroughTheSimulatedChip() throws Exception {
        judgeAll("chip", (run, state, learns) -> {
            SimulatedChip chip =
                    SimulatedChip.builder().motion(Motion.replay(repeated(run))).build();
            try (Rig rig = new Rig(state, chip, KEYS)) {
                rig.imu.set(Map.of("accel.rate.hz", 1600, "accel.range.g", 16));
                BaselineLearner learner = new BaselineLearner();
                List<Status> windows =
                        Stream.generate(() -> rig.shake(0, 1)).limit(REPEATS).toList();
                if (learns) {
                    for (Status status : windows) {
                        learner.add(status, status.newest.orElseThrow());
                    }
                    rig.monitor.accept(learner, false);
                }
                return windows;
            }
        });
    }

    @Test
    @Tag("thorough")
    void noHealthySpeedWarnsAgainstTheBaselineOfAnother() throws Exception {
        List<RotorRun> healthy =
                RotorRun.all().stream().filter(RotorRun::isHealthy).toList();
        for (RotorRun learned : healthy) {
            try (Plant plant = new Plant(folder.resolve(learned.name()), KEYS)) {
                plant.learn(Stream.generate(() -> plant.feed(learned.rows()))
                        .limit(REPEATS)
                        .toList());
                for (RotorRun run : healthy) {
                    plant.feed(run.rows());
                    Status status = plant.feed(run.rows());
                    assertThat(status.condition())
                            .as("%s against %s: %s", run.name(), learned.name(), status.reason())
                            .isEqualTo(run.equals(learned) ? Condition.OK : Condition.UNKNOWN);
                }
            }
        }
    }

    @ParameterizedTest
    @Tag("thorough")
    @CsvSource({
        "axes, 0",
        "noise, 0.1",
        "noise, 0.3",
        "hum50, 0.3",
        "hum50, 1",
        "hum60, 0.3",
        "hum60, 1",
        "speed, 0.85",
        "speed, 0.93",
        "speed, 1.07",
        "speed, 1.15",
        "start, 0",
        "start, 256",
        "start, 512"
    })
    void aDisturbedRunHasItsSpeedOrNone(String how, double amount) throws IOException {
        Random random = new Random(1);
        List<String> wrong = new ArrayList<>();
        int right = 0;
        for (RotorRun run : RotorRun.all()) {
            RotorRun disturbed = disturbed(run, how, amount, random);
            String[] keys = KEYS.clone();
            keys[0] = "window.s=" + disturbed.rows().size() / DirectFeed.RATE_HZ;
            double hz = new DirectFeed(disturbed.rows(), 0).windows(keys).get(0).shaft.hz;
            if (disturbed.isRight(hz)) {
                right++;
            } else if (!Double.isNaN(hz)) {
                wrong.add(run.name() + String.format(" %.3f", hz / disturbed.shaftHz()));
            }
        }
        System.out.printf("%s %s: speed right %d, wrong %s%n", how, amount, right, wrong);
        assertThat(wrong).isEmpty();
        assertThat(right).isGreaterThanOrEqualTo(45);
    }

    private static RotorRun disturbed(RotorRun run, String how, double amount, Random random) {
        List<double[]> rows = run.rows();
        if (how.equals("speed")) {
            return run.faster(amount);
        }
        if (how.equals("start")) {
            return run.changed((row, axis) -> rows.get(row + (int) amount)[axis], rows.size() - 512, run.shaftHz());
        }
        double radiansPerRow = 2 * Math.PI * (how.equals("hum50") ? 50 : 60) / DirectFeed.RATE_HZ;
        ToDoubleBiFunction<Integer, Integer> value = switch (how) {
            case "axes" -> (row, axis) -> rows.get(row)[(axis + 1) % 3];
            case "noise" -> (row, axis) -> rows.get(row)[axis] + amount * random.nextGaussian();
            default ->
                (row, axis) -> rows.get(row)[axis]
                        + amount / (1 + axis) * (Math.sin(radiansPerRow * row) + Math.cos(2 * radiansPerRow * row));
        };
        return run.changed(value, rows.size(), run.shaftHz());
    }

    private void judgeAll(String path, Player player) throws Exception {
        Path healthy = folder.resolve("healthy");
        for (RotorRun run : RotorRun.all()) {
            if (run.isHealthy()) {
                player.play(run, healthy, true);
            }
        }
        List<String> missed = new ArrayList<>();
        List<String> withheld = new ArrayList<>();
        List<RotorRun> unbalanced = new ArrayList<>();
        List<Double> margins = new ArrayList<>();
        for (RotorRun run : RotorRun.all()) {
            Path state = Files.createDirectories(folder.resolve(run.name()));
            Files.copy(healthy.resolve(BASELINES), state.resolve(BASELINES));
            List<Status> windows = player.play(run, state, false);
            Status last = windows.get(REPEATS - 1);
            windows.forEach(status -> status.shaftRpm()
                    .ifPresent(rpm -> assertThat(run.isRight(rpm / 60))
                            .as("%s at %s rpm", run.name(), rpm)
                            .isTrue()));
            if (last.shaftRpm().isEmpty()) {
                withheld.add(run.name());
            }
            if (run.isHealthy()) {
                assertThat(last.condition()).as(last.reason()).isEqualTo(Condition.OK);
                assertThat(last.finding()).isEmpty();
            } else if (last.condition().compareTo(Condition.OK) <= 0) {
                missed.add(run.name() + " " + last.condition());
            } else {
                Comparison level = last.comparison.orElseThrow();
                margins.add(level.ratio() * (level.severity == Condition.ALARM ? 4 : 2));
                if (last.finding().orElseThrow() == Finding.UNBALANCE) {
                    unbalanced.add(run);
                }
            }
        }
        long named = unbalanced.stream()
                .filter(run -> run.fault().equals("unbalance"))
                .count();
        System.out.printf(
                "%s: missed %s, speed withheld %s, unbalance named %d of 20 and %d others, least rises %s%n",
                path,
                missed,
                withheld,
                named,
                unbalanced.size() - named,
                margins.stream().sorted().limit(4).map(Numbers::rounded).toList());
        assertThat(missed).hasSizeLessThanOrEqualTo(2);
        assertThat(withheld).hasSizeLessThanOrEqualTo(3);
        assertThat(named).isGreaterThanOrEqualTo(19);
        assertThat(unbalanced.size() - named).isLessThanOrEqualTo(2);
    }

    private Path repeated(RotorRun run) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time_s,ax_mps2,ay_mps2,az_mps2"));
        for (int row = 0; row < REPEATS * run.rows().size() + 16; row++) {
            double[] mps2 = run.rows().get(row % run.rows().size());
            lines.add(
                    BigDecimal.valueOf(625L * row, 6).toPlainString() + "," + mps2[0] + "," + mps2[1] + "," + mps2[2]);
        }
        return Files.write(folder.resolve("run.csv"), lines);
    }
}
