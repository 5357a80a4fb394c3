package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assume.assumeTrue;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusFinder;
import io.bmi160.api.bus.InterruptConnector;
import java.util.List;
import org.junit.Test;

/** The Linux parts in a framework. Their devices are missing files, so no real bus is ever opened. */
public class LinuxBusIT extends InFramework {
    @Test
    public void thePartsRunWithoutJnaAndTakeItUpWhenItComes() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        for (String name : List.of("linux", "i2c", "spi", "gpio")) {
            context.installBundle(BundleFiles.url(name)).start();
        }
        assertThat(gateway.services(BusFinder.class).stream().map(BusFinder::part))
                .containsExactlyInAnyOrder("i2c", "spi");

        String device = gateway.stateDirectory().resolve("i2c-1").toString();
        gateway.configure("io.bmi160.gpio", "other", "sensor=other", "int1.line=GPIO17");
        gateway.configure("io.bmi160.spi", "refused", "sensor=refused", "wires=5");
        gateway.configure("io.bmi160.i2c", "imu0", "device=" + device);
        gateway.configure(DRIVER, "imu0", "sensor=imu0");
        awaitProblem("net.java.dev.jna:jna");
        assertThat(gateway.services(ConfiguredPart.class).stream().map(ConfiguredPart::part))
                .containsExactlyInAnyOrder("gpio", "spi", "i2c", "driver");
        assertThat(gateway.services(InterruptConnector.class)).hasSize(1);

        context.installBundle(BundleFiles.url("jna")).start();
        awaitProblem(device, "ENOENT");

        gateway.configure("io.bmi160.i2c", "imu0", "sensor=renamed", "device=" + device);
        gateway.awaitState("imu0", SensorState.NO_BUS);
    }

    private void awaitProblem(String... names) {
        await("the problem names " + List.of(names))
                .until(
                        () -> gateway.sensor("imu0")
                                .flatMap(sensor -> sensor.status().problem())
                                .orElse(""),
                        problem -> List.of(names).stream().allMatch(problem::contains));
    }
}
