package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.simulator.SimulatedChip;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.osgi.framework.ServiceRegistration;

/** A simulator with a recording is still configured when a real chip takes its sensor. */
public class ReplayBesideChipIT extends InFramework {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void theRecordingSaysNothingAboutTheRealChip() throws Exception {
        Path recording = Files.writeString(
                folder.newFile("short.csv").toPath(),
                "time_s,ax_mps2,ay_mps2,az_mps2\n0,0,0,9.8\n0.02,0,0,9.8\n0.04,0,0,9.8\n");
        gateway.configure(DRIVER, "imu0", "gyro.rate.hz=0");
        gateway.configure(SIMULATOR, "imu0", "replay=" + recording);
        await("the recording's rate shows").until(() -> accel().sourceRateHz().isPresent());
        SimulatedChip chip = SimulatedChip.builder().clock(BusClock.system()).build();

        ServiceRegistration<?> bus = context.registerService(BusConnector.class, new RealBus(chip.connector()), null);
        try {
            assertThat(accel().sourceRateHz()).isEmpty();
        } finally {
            bus.unregister();
        }
        assertThat(accel().sourceRateHz()).isPresent();
    }

    private StreamStatus accel() {
        return gateway.awaitState("imu0", SensorState.RUNNING).stream(StreamType.ACCEL);
    }
}
