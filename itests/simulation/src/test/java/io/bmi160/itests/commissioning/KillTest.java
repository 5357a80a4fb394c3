package io.bmi160.itests.commissioning;

import static io.bmi160.itests.commissioning.Bench.offsets;
import static io.bmi160.itests.commissioning.Bench.perfect;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.commissioning.Commissioner;
import io.bmi160.driver.Driver;
import io.bmi160.runtime.Sensor;
import io.bmi160.support.state.StateDirectory;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a process that does nothing but store offsets. Offsets, level and NVM count are stored by the same code. */
class KillTest {
    private static final int KILLS = 6;

    @TempDir
    Path state;

    /** Stores one of two sets of offsets after the other, until it is killed. */
    static final class Storer {
        public static void main(String[] arguments) throws Exception {
            Sensor sensor = new Sensor("imu0");
            Driver driver = new Driver(sensor, new StateDirectory(Path.of(arguments[0])));
            // Without a configuration it is down, so storing does not wait for a chip.
            sensor.step();
            for (int round = 0; round < 1_000_000; round++) {
                int counts = round % 2 == 0 ? 10 : -100;
                double mg = 3.9 * counts;
                double dps = 0.061 * counts;
                new Commissioner(driver).setOffsets(offsets(new double[] {mg, mg, mg}, dps, dps, dps));
                if (round == 1) {
                    System.out.println("storing");
                }
            }
        }
    }

    @Test
    void theOldOffsetsOrTheNewAreLeft() throws Exception {
        Random random = new Random(1);
        for (int kill = 0; kill < KILLS; kill++) {
            Process process = new ProcessBuilder(
                            System.getProperty("java.home") + "/bin/java",
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Storer.class.getName(),
                            state.toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (BufferedReader output = process.inputReader()) {
                assertThat(output.readLine()).isEqualTo("storing");
                // Only to pick the moment.
                LockSupport.parkNanos(random.nextInt(20_000_000));
                assertThat(process.isAlive()).isTrue();
            } finally {
                process.destroyForcibly().waitFor();
            }

            try (Bench bench = new Bench(state, perfect()).run(0.2)) {
                assertThat(bench.imu.status().warnings()).isEmpty();
                assertThat(bench.offsetRegisters())
                        .isIn(List.of(10, 10, 10, 10, 10, 10, 0xC0), List.of(156, 156, 156, 156, 156, 156, 0xFF));
            }
        }
    }
}
