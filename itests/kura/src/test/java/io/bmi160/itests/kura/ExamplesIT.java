package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.configuration.metatype.AD;
import org.eclipse.kura.configuration.metatype.Option;
import org.junit.Test;

/** The snapshots' parts on the installed package, read through Kura's interfaces. */
public class ExamplesIT extends InKura {
    @Test
    public void theSimulatorSnapshotStreamsAndReportsTaps() throws Exception {
        gateway.install(Project.DP);
        Snapshot snapshot = Snapshot.read("simulator.xml");
        long startMillis = System.currentTimeMillis();
        gateway.upload(snapshot);
        Asset asset = new Asset(gateway, snapshot);
        List<ChannelRecord> rates = asset.listen("gyro_z_radps");
        List<ChannelRecord> taps = asset.listen("single_tap");

        assertEveryChannelReads(asset, snapshot);
        await("a listener hears the chip turn")
                .until(() ->
                        rates.stream().map(ChannelRecord::getValue).distinct().count() >= 2);
        assertThat(rates.stream().map(ChannelRecord::getTimestamp).toList())
                .isSorted()
                .allMatch(millis -> millis >= startMillis && millis <= System.currentTimeMillis());
        await("a listener hears a tap")
                .until(() -> taps.stream().anyMatch(tap -> (Long) tap.getValue().getValue() > 0));
    }

    @Test
    public void anAllowedCommandRunsFromAChannel() throws Exception {
        gateway.install(Project.DP);
        Snapshot snapshot = Snapshot.read("simulator.xml");
        snapshot.parts().get("bmi160-driver").put("allowed.commands", "status");
        snapshot.configurations()
                .get(Snapshot.ASSET)
                .putAll(Map.of("status#reading", "command.status", "status#+value.type", "STRING"));
        gateway.upload(snapshot);
        Asset asset = new Asset(gateway, snapshot);
        asset.value("accel_z_mps2");

        asset.write("status", "run");

        assertThat((String) asset.value("status")).contains("sim0", "RUNNING");
    }

    @Test
    public void attitudeAndShocksAreChannels() throws Exception {
        gateway.install(Project.DP);
        Snapshot snapshot = Snapshot.read("simulator.xml");
        snapshot.parts().values().stream()
                .filter(part -> "io.bmi160.simulator".equals(part.get(FACTORY_PID)))
                .forEach(chip -> chip.putAll(Map.of("scene", "still", "still.up", "0 1 1", "noise", false)));
        Map<String, Object> channels = snapshot.configurations().get(Snapshot.ASSET);
        channels.putAll(Map.of("tilt#reading", "attitude.tilt.deg", "tilt#+value.type", "DOUBLE"));
        channels.putAll(Map.of("armed#reading", "shock.armed", "armed#+value.type", "BOOLEAN"));
        gateway.upload(snapshot);
        gateway.configure("attitude", Map.of(FACTORY_PID, "io.bmi160.attitude", "sensor", "sim0"));
        gateway.configure("shock", Map.of(FACTORY_PID, "io.bmi160.shock", "sensor", "sim0"));
        Asset asset = new Asset(gateway, snapshot);

        assertThat((Double) asset.value("tilt")).isCloseTo(45, within(0.5));
        await("a shock would be noticed").until(() -> asset.value("armed").equals(true));
    }

    /** As when Kura starts: the configurations are there before the package is. No real bus is ever opened. */
    @Test
    public void theI2cSnapshotOpensItsDeviceAndStreamsFromAChipInItsPlace() throws Exception {
        Snapshot snapshot = Snapshot.read("i2c.xml");
        String device = scratch("i2c-1").toString();
        snapshot.parts().get("bmi160-i2c").replace("device", device);
        gateway.upload(snapshot);
        gateway.install(Project.DP);
        Asset asset = new Asset(gateway, snapshot);
        asset.awaitFailure("accel_z_mps2", device + " does not exist");

        gateway.delete("bmi160-i2c");
        gateway.configure("chip", Map.of(FACTORY_PID, "io.bmi160.simulator", "bus", "i2c", "noise", false));

        assertEveryChannelReads(asset, snapshot);
        assertThat((Double) asset.value("accel_z_mps2")).isCloseTo(9.80665, within(0.01));
    }

    /** The pump is the one of config/pump: 1 m/s² at 49.6 Hz, which is 2.27 mm/s RMS. */
    @Test
    public void thePumpSnapshotMatchesItsFolderAndLearnsItsBaselineFromAChannel() throws Exception {
        Snapshot snapshot = Snapshot.read("pump.xml");
        assertThat(keysAsText(snapshot, "bmi160-sensor")).isEqualTo(pumpFile("driver"));
        assertThat(keysAsText(snapshot, "bmi160-vibration")).isEqualTo(pumpFile("vibration"));
        Map<String, Object> chip = new HashMap<>(pumpFile("simulator"));
        chip.put(FACTORY_PID, "io.bmi160.simulator");
        snapshot.configurations().put("bmi160-i2c", chip);
        // A busy machine would lose samples in real time, and a gap spoils a baseline.
        chip.put("time", "virtual");
        gateway.install(Project.DP);
        gateway.upload(snapshot);
        Asset asset = new Asset(gateway, snapshot);
        List<ChannelRecord> alarms = new Asset(gateway, snapshot, "bmi160-alarm").listen("condition_change");
        assertThat(asset.value("running")).isEqualTo(true);
        assertThat(asset.value("condition")).isEqualTo("UNKNOWN");

        asset.write("baseline", "run");

        assertThat((String) new Asset(gateway, snapshot, "bmi160-commands").value("baseline"))
                .contains("\"exit_status\":0", "x_velocity_rms_mmps");
        await("the pump is healthy").until(() -> asset.value("condition").equals("OK"));
        assertThat((Double) asset.value("velocity_rms_mmps")).isCloseTo(2.27, within(0.07));
        await("the change is told").until(() -> ((String) asset.value("condition_change")).contains("threshold"));
        await("the alarms' asset tells it too").until(() -> !alarms.isEmpty());
        assertEveryChannelReads(asset, snapshot);
    }

    @Test
    public void theSimulatedPumpIsThePumpOnTheSimulatorOfItsFolder() throws Exception {
        Snapshot simulated = Snapshot.read("simulated-pump.xml");
        Snapshot real = Snapshot.read("pump.xml");
        simulated
                .parts()
                .values()
                .forEach(part -> assertThat(part.put("sensor", "imu0")).isEqualTo("sim0"));

        assertThat(keysAsText(simulated, "bmi160-simulator")).isEqualTo(pumpFile("simulator"));
        simulated.configurations().remove("bmi160-simulator");
        real.configurations().remove("bmi160-i2c");
        assertThat(simulated).isEqualTo(real);
    }

    private static Map<String, String> pumpFile(String part) throws IOException {
        Properties keys = new Properties();
        keys.load(new StringReader(
                Files.readString(Project.ROOT.resolve("config/pump/io.bmi160." + part + "-imu0.cfg"))));
        return keys.stringPropertyNames().stream().collect(toMap(key -> key, keys::getProperty));
    }

    private static Map<String, String> keysAsText(Snapshot snapshot, String name) {
        return snapshot.parts().get(name).entrySet().stream()
                .filter(key -> !key.getKey().equals(FACTORY_PID))
                .collect(toMap(
                        Map.Entry::getKey, key -> key.getValue().toString().replaceAll("\\.0$", "")));
    }

    /** Kura's form shows the first option in place of a value that it does not offer, and saves that. */
    private static void assertEveryChannelReads(Asset asset, Snapshot snapshot) {
        snapshot.channels(Snapshot.ASSET).keySet().forEach(asset::value);
        assertThat(asset.value("state")).isEqualTo("RUNNING");
        assertThat(asset.value("configuration_errors")).isEqualTo("");

        Map<String, AD> form = ((List<?>) asset.driver().getChannelDescriptor().getDescriptor())
                .stream().map(AD.class::cast).collect(toMap(AD::getId, field -> field));
        List<String> readings =
                form.get("reading").getOption().stream().map(Option::getValue).toList();
        assertThat(snapshot.channels(Snapshot.ASSET)).isNotEmpty().allSatisfy((name, channel) -> {
            assertThat(channel.keySet()).allMatch(key -> key.startsWith("+") || form.containsKey(key));
            assertThat(readings).contains((String) channel.get("reading"));
        });
    }
}
