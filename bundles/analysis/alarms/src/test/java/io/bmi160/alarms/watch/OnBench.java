package io.bmi160.alarms.watch;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests on a sensor that has run for a second. */
abstract class OnBench {
    @TempDir
    Path state;

    Bench bench;

    @BeforeEach
    void start() {
        bench = new Bench(state);
        bench.pass(1);
    }

    @AfterEach
    void close() {
        bench.close();
    }
}
