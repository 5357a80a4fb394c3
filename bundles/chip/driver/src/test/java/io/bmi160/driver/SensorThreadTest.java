package io.bmi160.driver;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.SensorThread;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SensorThreadTest {
    @Test
    void nothingThatABusThrowsEndsTheThread() throws Exception {
        Sensor sensor = new Sensor("imu0");
        Driver driver = new Driver(sensor, new StateDirectory(Path.of("target/no-state")));
        Queue<Error> errors = new ArrayDeque<>(List.of(new OutOfMemoryError("heap"), new UnsatisfiedLinkError("libc")));
        CompletableFuture<SensorStatus> afterwards = new CompletableFuture<>();
        driver.settings.configure(new DriverSettings(new ConfigValues(Map.of())), null);
        driver.attach(new BusConnector() {
            private boolean asked;

            @Override
            public String sensor() {
                return "imu0";
            }

            @Override
            public BusClock clock() {
                if (!asked) {
                    asked = true;
                    throw new IllegalStateException("not ready");
                }
                return BusClock.system();
            }

            @Override
            public String description() {
                return "a faulty bus";
            }

            @Override
            public BusConnection open() throws BusException {
                if (!errors.isEmpty()) {
                    throw errors.remove();
                }
                afterwards.complete(sensor.status());
                throw new BusException("No chip.");
            }
        });
        SensorThread thread = new SensorThread(sensor);
        thread.startAfter(() -> {});
        SensorStatus status = afterwards.get();
        thread.stop();

        assertThat(status.state()).isEqualTo(SensorState.RECOVERING);
        assertThat(status.problem().orElseThrow()).contains("UnsatisfiedLinkError");
        assertThat(status.faults()).isEqualTo(1);
        assertThat(sensor.status().state()).isEqualTo(SensorState.STOPPED);
    }
}
