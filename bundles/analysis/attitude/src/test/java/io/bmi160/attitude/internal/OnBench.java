package io.bmi160.attitude.internal;

import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests on a chip with noise and gain errors, whose accelerometer has no bias unless they give it one. */
abstract class OnBench {
    final SimulatedChip.Builder chip = SimulatedChip.builder().accelOffsetMg(0, 0, 0);

    @TempDir
    Path state;

    Bench bench;

    Bench start(Motion motion, String... keys) {
        bench = new Bench(chip.motion(motion), state, keys);
        return bench;
    }

    @AfterEach
    void stop() {
        bench.close();
    }
}
