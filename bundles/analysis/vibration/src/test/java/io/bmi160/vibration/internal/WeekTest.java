package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.simulator.Rotor;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.Finding;
import io.bmi160.vibration.internal.condition.Status;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A pump that wanders between 50 % and 100 % of its speed, and learns unattended. The monitor gets ten seconds out of each hour,
 * or out of each {@code -Dweek.every.s}.
 */
@Tag("thorough")
class WeekTest {
    private static final int EVERY_SECONDS = Integer.getInteger("week.every.s", 3600);
    private static final int SEEN_SECONDS = 10;
    private static final double DAY_SECONDS = 86_400;

    @TempDir
    Path folder;

    /** It holds a speed for up to 20 minutes, and takes from 5 s to 20 minutes to reach the next. */
    private static Rotor wanderingPump() {
        Random random = new Random(1);
        DoubleStream.Builder points = DoubleStream.builder();
        for (double seconds = 0; seconds < 8 * DAY_SECONDS; seconds += 5 + 1200 * Math.pow(random.nextDouble(), 3)) {
            double percent = 50 + 50 * random.nextDouble();
            points.add(seconds).add(percent);
            seconds += 1200 * random.nextDouble();
            points.add(seconds).add(percent);
        }
        return Rotor.of(49.6, 1)
                .withHarmonics(0.4, 0.2, 0, 0, 0, 0.8)
                .withProfile(points.build().toArray());
    }

    /** Returns the time of the first warning, and counts the conditions of the windows after the first day. */
    private double firstWarningSeconds(Rotor pump, Map<Condition, Integer> counts) {
        double firstDayHours = 24.0 * SEEN_SECONDS / EVERY_SECONDS;
        try (Plant plant = new Plant(folder, "learn.hours=" + firstDayHours, "baseline.s=5")) {
            for (double start = 0; start < 7 * DAY_SECONDS; start += EVERY_SECONDS) {
                plant.seconds = start;
                for (Status status : plant.run(pump, SEEN_SECONDS)) {
                    if (status.standing().compareTo(Condition.OK) > 0) {
                        System.out.println(status.findingText().orElseThrow());
                        assertThat(status.finding()).contains(Finding.UNBALANCE);
                        return start;
                    }
                    counts.merge(status.condition(), start < DAY_SECONDS ? 0 : 1, Integer::sum);
                    assertThat(status.running()).contains(true);
                }
                if (start % (DAY_SECONDS / 4) == 0) {
                    plant.restart();
                }
            }
            System.out.println("Healthy week: " + counts + " at "
                    + plant.rig
                            .monitor
                            .baselines
                            .inForce(plant.rig.monitor.settings())
                            .speedsRpm());
        }
        return Double.POSITIVE_INFINITY;
    }

    @Test
    void aHealthyPumpRaisesNothingAndIsMostlyOk() {
        Map<Condition, Integer> counts = new EnumMap<>(Condition.class);

        assertThat(firstWarningSeconds(wanderingPump(), counts)).isInfinite();
        assertThat(counts.get(Condition.OK)).isGreaterThan(3 * counts.get(Condition.UNKNOWN));
    }

    @ParameterizedTest
    @CsvSource({"1, 3.1", "0, 3.5"})
    void anUnbalanceThatDoublesInThreeDaysWarnsByThen(double startDays, double latestDays) {
        Rotor pump = wanderingPump().withFault(Rotor.Fault.UNBALANCE, startDays * DAY_SECONDS, 3 * DAY_SECONDS);

        double days = firstWarningSeconds(pump, new EnumMap<>(Condition.class)) / DAY_SECONDS - startDays;

        System.out.printf("An unbalance from day %.0f warns after %.2f days%n", startDays, days);
        assertThat(days).isBetween(2.0, latestDays);
    }
}
