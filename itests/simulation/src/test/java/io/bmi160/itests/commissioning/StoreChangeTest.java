package io.bmi160.itests.commissioning;

import static io.bmi160.itests.commissioning.Bench.biased;
import static io.bmi160.testkit.Inside.driverOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.driver.Driver;
import io.bmi160.driver.control.JobQueue;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A request that is made before the driver knows whether its chip is real. */
class StoreChangeTest {
    @TempDir
    Path state;

    @Test
    void aSimulatorsOffsetsAreNotStoredForTheRealChip() throws Exception {
        try (Bench bench = benchWhoseSimulatorComesLate()) {
            bench.service.calibrate();

            assertThat(state.resolve("offsets.imu0.properties")).doesNotExist();
            assertThat(state.resolve("simulated/offsets.imu0.properties")).exists();
            bench.assertRestsWith(0, 0, 1000);
        }
    }

    @Test
    void norIsItsLevel() throws Exception {
        try (Bench bench = benchWhoseSimulatorComesLate()) {
            bench.service.level();

            assertThat(state.resolve("level.imu0.properties")).doesNotExist();
            assertThat(bench.service.levelRadians()).isPresent();
        }
    }

    private Bench benchWhoseSimulatorComesLate() {
        Bench bench = new Bench(state, biased());
        Driver driver = driverOf(bench.imu);
        JobQueue.Waiter stepping = driver.jobs().waiter;
        driver.attach(null);
        driver.jobs().waiter = (job, limit) -> {
            driver.jobs().waiter = stepping;
            driver.keepStateIn(new StateDirectory(state).ofSensor(true));
            driver.attach(bench.chip.connector());
            stepping.await(job, limit);
        };
        return bench;
    }
}
