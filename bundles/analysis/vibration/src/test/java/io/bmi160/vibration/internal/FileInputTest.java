package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.window.Window;
import io.bmi160.vibration.internal.window.WindowSpec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sensor as {@code --input} makes it: with no chip, no noise and any rate. */
class FileInputTest {
    @TempDir
    Path folder;

    private Rig rig;

    /** A sine of 25 Hz on x, and exactly 0 on y and z. */
    @BeforeEach
    void open() {
        Motion sine = (seconds, mps2) -> {
            Arrays.fill(mps2, 0);
            mps2[0] = 2 * Math.sin(2 * Math.PI * 25 * seconds);
        };
        rig = new Rig(folder, SimulatedChip.builder().noise(false).motion(sine).build());
        rig.hasChip = false;
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void anAxisThatRepeatsHasALevelOfZeroAndIsFitForABaseline() throws Exception {
        rig.learn(0, 0);
        Status status = rig.shake(0, 1);

        assertThat(status.condition()).isEqualTo(Condition.OK);
        Window window = status.newest.orElseThrow();
        assertThat(window.isFrozen()).isFalse();
        assertThat(window.x().accelRmsMps2()).isCloseTo(Math.sqrt(2), withinPercentage(2));
        assertThat(window.y().velocityRmsMmps()).isZero();
    }

    @Test
    void aWindowTakesNoMoreRowsThanTheFileHasInThatTime() {
        rig.pass(1);
        WindowSpec spec = new WindowSpec(
                Rig.settings("window.s=0.5"), 25_600, 25_000, Optional.of(Rig.withoutChip(rig.imu.status())));

        assertThat(spec.samples).isEqualTo(12_500);
    }

    @ParameterizedTest
    @CsvSource({
        "0, window.s=2, acceleration",
        "10, window.s=2, band.low.hz",
        "25, window.s=0.5, window.s",
        "1e8, window.s=10, window.s"
    })
    void anUnfitRateIsExplainedWithoutTheDriversKeys(double rateHz, String line, String cure) {
        rig.pass(1);
        WindowSpec spec =
                new WindowSpec(Rig.settings(line), rateHz, rateHz, Optional.of(Rig.withoutChip(rig.imu.status())));

        assertThat(spec.whyIdle().orElseThrow()).contains(cure).doesNotContain("accel.rate.hz");
    }
}
