package io.bmi160.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScenesTest {
    private static double[] at(BiConsumer<Double, double[]> quantity, double seconds) {
        double[] xyz = new double[3];
        quantity.accept(seconds, xyz);
        return xyz;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    @Test
    void theDemoTipsFarButNeverForTwoSeconds() {
        double levelSeconds = 0;
        double mostDegrees = 0;
        for (double seconds = 0; seconds < 40; seconds += 0.04) {
            double[] up = at(Motion.demo()::acceleration, seconds);
            double degrees = Math.toDegrees(Math.acos(up[2] / Math.sqrt(dot(up, up))));
            levelSeconds = degrees < 15 ? seconds : levelSeconds;
            mostDegrees = Math.max(mostDegrees, degrees);
            assertThat(seconds - levelSeconds).isLessThan(2);
        }
        assertThat(mostDegrees).isGreaterThan(35);
    }

    /** Seen from a body that turns at ω, a fixed vector v changes at v × ω. */
    @Test
    void theFieldTurnsWithTheGyroscopeAndKeepsItsAngleToGravity() {
        for (Motion motion : List.of(Motion.still(), Motion.lively(), Motion.tumble())) {
            for (double seconds = 0; seconds < 13; seconds += 0.37) {
                double[] field = at(motion::magneticField, seconds);
                double[] later = at(motion::magneticField, seconds + 1e-6);
                double[] rate = at(motion::angularRate, seconds);
                double[] up = at(motion::acceleration, seconds);
                for (int axis = 0; axis < 3; axis++) {
                    int next = (axis + 1) % 3;
                    int last = (axis + 2) % 3;
                    assertThat((later[axis] - field[axis]) / 1e-6)
                            .isCloseTo(field[next] * rate[last] - field[last] * rate[next], within(0.01));
                }
                assertThat(dot(field, up) / Math.sqrt(dot(up, up))).isCloseTo(-44, within(1e-9));
            }
        }
    }

    /** The turns of its spiral lie 39° apart. */
    @Test
    void aTumbleComesWithin20DegreesOfEveryDirection() {
        List<double[]> fields = IntStream.range(0, 2900)
                .mapToObj(i -> at(Motion.tumble()::magneticField, i / 100.0))
                .toList();
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double[] aim = random.doubles(3, -1, 1).toArray();
            double nearest = fields.stream()
                    .mapToDouble(field -> dot(field, aim) / Math.sqrt(dot(field, field) * dot(aim, aim)))
                    .max()
                    .orElseThrow();
            assertThat(Math.toDegrees(Math.acos(nearest))).isLessThan(20);
        }
    }

    @Test
    void aLongRestGivesOnlyTheEventsOfRest() {
        Host host = Host.of(SimulatedChip.builder())
                .accelOn()
                .setAll(0x62, 0x25, 0x7B, 0x0B, 0x50, 0xF7, 0x51, 0x0F, 0x52, 0x0F)
                .untilMillis(Boolean.getBoolean("thorough") ? 86_400_000 : 600_000);
        for (Engine engine : Engine.values()) {
            boolean ofRest = engine == Engine.NO_MOTION || engine == Engine.FLAT;
            assertThat(host.chip.fired(engine)).as("%s", engine).isEqualTo(ofRest ? 1 : 0);
        }
        assertThat(host.word(0x78)).isZero();
    }
}
