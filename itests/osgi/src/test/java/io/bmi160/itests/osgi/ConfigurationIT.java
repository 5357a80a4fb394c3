package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Recorder.GRAVITY_MPS2;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusConnector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.Test;

public class ConfigurationIT extends InFramework {
    @Test
    public void emptyConfigurationsGiveAWorkingSensor() throws Exception {
        Recorder recorder = gateway.listen(Map.of("sensor", "imu0"));
        gateway.configure(DRIVER, "empty");
        gateway.configure(SIMULATOR, "empty");

        recorder.awaitSamples("imu0", 100, 10);
        Bmi160 sensor = gateway.sensor("imu0").orElseThrow();
        // The simulated chip's bias and gain error reach 0.5 m/s², and its noise a little more.
        assertThat(sensor.latest().orElseThrow().accel().orElseThrow().z()).isBetween(9.2, 10.4);
        assertThat(sensor.status().stream(StreamType.GYRO).samples()).isPositive();
        assertThat(gateway.serviceIds(Bmi160.class, "(sensor=imu0)")).hasSize(1);
    }

    @Test
    public void theServiceCarriesTheNameInForceHoweverItWasTyped() throws Exception {
        gateway.configure(SIMULATOR, "pump", "Sensor=pump");
        gateway.configure(DRIVER, "pump", "Sensor=\"pump\" ");
        gateway.listen(Map.of()).awaitSamples("pump", 100, 10);
        List<Object> serviceIds = gateway.serviceIds(Bmi160.class, "(sensor=pump)");

        gateway.configure(DRIVER, "pump", "sensr=pump");
        gateway.awaitRefusal("pump", "sensr");

        assertThat(gateway.serviceIds(Bmi160.class, "(sensor=pump)")).hasSize(1).isEqualTo(serviceIds);
    }

    @Test
    public void ratesThatTheBusCannotCarryDoNotSilenceTheSensorEvenAfterARestart() throws Exception {
        gateway.configure(SIMULATOR, "slow", "sensor=slow", "bus=i2c", "bus.speed.hz=100000");
        gateway.configure(DRIVER, "slow", "sensor=slow", "accel.rate.hz=50");
        gateway.listen(Map.of()).awaitSamples("slow", 50, 10);

        gateway.configure(DRIVER, "slow", "sensor=slow", "accel.rate.hz=1600");
        gateway.awaitRefusal("slow", "800 Hz");
        gateway.bundle(DRIVER).stop();
        gateway.bundle(DRIVER).start();

        gateway.awaitRefusal("slow", "800 Hz");
        gateway.listen(Map.of()).awaitSamples("slow", 50, 10);
    }

    @Test
    public void rateAndRangeChangeWhileSamplesFlow() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        Bmi160 sensor = gateway.startSensor("imu0", "accel.rate.hz=50", "accel.range.g=2", "gyro.rate.hz=50");
        List<Object> serviceIds = gateway.serviceIds(Bmi160.class, null);
        recorder.awaitSamples("imu0", 50, 10);

        gateway.configure(DRIVER, "imu0", "accel.rate.hz=100", "accel.range.g=2", "gyro.rate.hz=50");
        recorder.awaitSamples("imu0", 100, 10);
        gateway.configure(DRIVER, "imu0", "accel.rate.hz=100", "accel.range.g=16", "gyro.rate.hz=50");
        recorder.awaitSamples("16 g", batch -> batch.accel().range() == 16 * GRAVITY_MPS2, 10);
        gateway.configure(DRIVER, "imu0", "accel.rate.hz=25", "accel.range.g=4", "gyro.rate.hz=50");
        recorder.awaitSamples("imu0", 25, 5);

        assertThat(recorder.batches().stream()
                        .map(batch -> Math.round(batch.accel().range() / GRAVITY_MPS2))
                        .distinct())
                .containsExactly(2L, 16L, 4L);
        recorder.assertGravity("imu0", 0, 0, 1);
        recorder.assertOnlyUnsettledLost("imu0", StreamType.ACCEL);
        recorder.assertOnlyUnsettledLost("imu0", StreamType.GYRO);
        assertThat(gateway.serviceIds(Bmi160.class, null)).hasSize(1).isEqualTo(serviceIds);
        assertThat(sensor.status().faults()).isZero();
    }

    @Test
    public void aBadConfigurationIsRefusedWholeAndTheLastGoodOneRunsOn() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        Bmi160 sensor = gateway.startSensor("imu0", "accel.rate.hz=50");
        List<Object> serviceIds = gateway.serviceIds(Bmi160.class, null);

        gateway.configure(DRIVER, "imu0", "accel.rate.hz=25", "accel.range.g=3");
        assertThat(gateway.awaitRefusal("imu0", "accel.range.g")).contains("'3'", "2, 4, 8, 16");
        recorder.awaitSamples("imu0", 50, 5);

        gateway.configure(DRIVER, "imu0", "acel.rate.hz=25");
        assertThat(gateway.awaitRefusal("imu0", "'acel.rate.hz'")).contains("accel.rate.hz");
        recorder.awaitSamples("imu0", 50, 5);
        assertThat(sensor.status().settings()).containsEntry("accel.rate.hz", "50");
        assertThat(recorder.batches()).allMatch(batch -> batch.accel().nominalRateHz() == 50);

        gateway.configure(DRIVER, "imu0", "accel.rate.hz=25", "installed.by=Kim");
        recorder.awaitSamples("imu0", 25, 2);
        assertThat(sensor.status().configurationError()).isEmpty();
        recorder.assertOnlyUnsettledLost("imu0", StreamType.ACCEL);
        assertThat(gateway.serviceIds(Bmi160.class, null)).isEqualTo(serviceIds);
    }

    @Test
    public void theLastGoodConfigurationsOutliveARestartOfTheBundles() throws Exception {
        gateway.startSensor("pump", "accel.rate.hz=50", "mount=x,-y,-z");
        gateway.configure(SIMULATOR, "pump", "sensor=pump", "scene=stil");
        gateway.configure(DRIVER, "pump", "sensr=pump", "accel.rate.hz=25");
        gateway.awaitRefusal("pump", "sensr");

        gateway.bundle(DRIVER).stop();
        gateway.bundle(SIMULATOR).stop();
        Recorder recorder = gateway.listen(Map.of("sensor", "pump"));
        gateway.bundle(DRIVER).start();
        gateway.bundle(SIMULATOR).start();

        recorder.awaitSamples("pump", 50, 5);
        recorder.assertGravity("pump", 0, 0, -1);
        assertThat(gateway.services(ConfiguredPart.class))
                .hasSize(2)
                .allMatch(
                        part -> part.isConfigured() && part.configurationError().isPresent());
    }

    @Test
    public void aRefusedFirstConfigurationGivesAServiceThatSaysWhy() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        gateway.configure(SIMULATOR, "imu0");
        gateway.configure(DRIVER, "imu0", "gyro.rate.hz=fast");

        SensorStatus status = gateway.awaitState("imu0", SensorState.UNCONFIGURED);
        assertThat(status.configurationError().orElseThrow()).contains("gyro.rate.hz", "'fast'", "1600, 3200");
        assertThat(recorder.batches()).isEmpty();

        gateway.configure(DRIVER, "imu0", "gyro.rate.hz=50");
        recorder.awaitSamples("imu0", 100, 1);
    }

    @Test
    public void anUpdateWithUnchangedValuesDoesNothing() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        gateway.startSensor("imu0", "accel.rate.hz=50", "accel.range.g=4");
        List<Object> busIds = gateway.serviceIds(BusConnector.class, null);
        List<Object> partIds = gateway.serviceIds(ConfiguredPart.class, null);
        List<Thread> threads = Gateway.threads();
        Path stored = gateway.stateDirectory().resolve("last-good.driver.imu0.properties");
        Files.setLastModifiedTime(stored, FileTime.fromMillis(0));
        recorder.awaitSamples("imu0", 50, 2);

        gateway.startSensor("imu0", "accel.rate.hz=50", "accel.range.g=4");
        // The same values as a form types them. A key of the container's shows when the update has arrived.
        gateway.configure(SIMULATOR, "imu0", Map.of("noise", false, "kura.round", 2));
        gateway.configure(DRIVER, "imu0", Map.of("accel.rate.hz", 50.0, "accel.range.g", 4, "kura.round", 2));
        await("the updates arrive")
                .until(() -> gateway.serviceIds(ConfiguredPart.class, "(kura.round=2)")
                                .size()
                        == 2);
        recorder.awaitSamples("imu0", 50, 10);

        recorder.assertUnbroken("imu0", StreamType.ACCEL);
        recorder.assertUnbroken("imu0", StreamType.GYRO);
        assertThat(gateway.serviceIds(BusConnector.class, null)).isEqualTo(busIds);
        assertThat(gateway.serviceIds(ConfiguredPart.class, null)).hasSameElementsAs(partIds);
        await("no thread is new")
                .untilAsserted(() -> assertThat(Gateway.threads()).isNotEmpty().isSubsetOf(threads));
        assertThat(Files.getLastModifiedTime(stored).toMillis()).isZero();
    }

    @Test
    public void aRenamedSensorTakesTheBusAndTheListenersOfItsNewName() throws Exception {
        Recorder ofOld = gateway.listen(Map.of("sensor", "old"));
        Recorder ofNew = gateway.listen(Map.of("sensor", "new"));
        gateway.startSensor("old");
        ofOld.awaitSamples("old", 100, 1);

        gateway.configure(DRIVER, "old", "sensor=new");
        assertThat(gateway.awaitState("new", SensorState.NO_BUS).problem().orElseThrow())
                .contains("new");
        ofOld.forget();
        gateway.configure(SIMULATOR, "old", "sensor=new");

        ofNew.awaitSamples("new", 100, 5);
        assertThat(ofNew.sensors()).containsExactly("new");
        assertThat(ofOld.batches()).isEmpty();
        assertThat(gateway.serviceIds(Bmi160.class, "(sensor=new)")).hasSize(1);
        assertThat(gateway.serviceIds(Bmi160.class, "(sensor=old)")).isEmpty();
        Gateway.awaitThreads("bmi160-new", "bmi160-new-listener");
        try (var files = Files.list(gateway.stateDirectory())) {
            assertThat(files.map(file -> file.getFileName().toString()).collect(Collectors.toSet()))
                    .containsExactlyInAnyOrder("last-good.driver.new.properties", "last-good.simulator.new.properties");
        }
    }

    @Test
    public void deletingAConfigurationEndsThatSensorAloneAndFreesItsBus() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        Bmi160 pump = gateway.startSensor("pump");
        gateway.startSensor("fan");

        gateway.delete(DRIVER, "pump");
        await("the pump's threads end").untilAsserted(() -> Gateway.awaitThreads("bmi160-fan", "bmi160-fan-listener"));
        assertThat(gateway.sensor("pump")).isEmpty();
        assertThat(pump.status().state()).isEqualTo(SensorState.STOPPED);
        assertThat(pump.latest()).isEmpty();

        gateway.configure(DRIVER, "again", "sensor=pump", "accel.rate.hz=50");
        recorder.awaitSamples("pump", 50, 1);
        recorder.assertUnbroken("fan", StreamType.ACCEL);
    }

    @Test
    public void aSecondDriverWithTheSameNameWaitsUntilTheFirstIsDeleted() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        gateway.startSensor("imu0");

        gateway.configure(DRIVER, "copy", "accel.rate.hz=50");
        await("the second driver fails to open the bus")
                .until(() -> gateway.services(Bmi160.class).stream()
                        .anyMatch(sensor -> sensor.status().state() == SensorState.RECOVERING));
        recorder.awaitSamples("imu0", 100, 5);
        recorder.assertUnbroken("imu0", StreamType.ACCEL);

        gateway.delete(DRIVER, "imu0");
        recorder.awaitSamples("imu0", 50, 1);
    }
}
