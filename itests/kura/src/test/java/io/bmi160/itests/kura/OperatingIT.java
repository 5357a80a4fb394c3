package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelRecord;
import org.junit.Assume;
import org.junit.Before;
import org.junit.Test;

/** A gateway in Kura is operated through its channels, and from the command line. */
public class OperatingIT extends InKura {
    @Before
    public void onlyInTheLongRun() {
        Assume.assumeTrue(Boolean.getBoolean("thorough"));
    }

    private static String member(String json, String name) {
        Matcher value = Pattern.compile("\"" + name + "\":\"?([^\",}]*)").matcher(json);
        assertThat(value.find()).as("%s in %.300s", name, json).isTrue();
        return value.group(1);
    }

    private static String run(Asset remote, String line) throws Exception {
        remote.write("command", line);
        return (String) remote.value("command");
    }

    @Test
    public void theSimulatedPumpAlarmsAndItsEvidenceComesThroughAChannel() throws Exception {
        Snapshot snapshot = Snapshot.read("simulated-pump.xml");
        // A busy machine would lose samples in real time, and a gap spoils a baseline.
        snapshot.parts().get("bmi160-simulator").put("time", "virtual");
        snapshot.parts()
                .get("bmi160-driver")
                .merge("allowed.commands", ", config set vibration.*=*", (one, more) -> "" + one + more);
        snapshot.configurations().get("bmi160-files").put("file#listen.interval.ms", 2000);
        gateway.install(Project.DP);
        gateway.upload(snapshot);
        Asset pump = new Asset(gateway, snapshot);
        Asset remote = new Asset(gateway, snapshot, "bmi160-remote");
        Asset files = new Asset(gateway, snapshot, "bmi160-files");
        List<ChannelRecord> lists = new Asset(gateway, snapshot, "bmi160-alarm-list").listen("alarms");
        List<ChannelRecord> pieces = files.listen("file");
        await("the pump runs").until(() -> pump.value("running").equals(true));
        assertThat(run(remote, "vibration --baseline")).contains("\"exit_status\":0");

        gateway.configure("bmi160-simulator", Map.of("machine.amplitude.mps2", 5.0));
        String alarms = await("the list is sent")
                .until(
                        () -> lists.isEmpty()
                                ? ""
                                : (String)
                                        lists.get(lists.size() - 1).getValue().getValue(),
                        list -> list.contains("\"level\":\"ALARM\""));
        Matcher name = Pattern.compile("sim0-vibration-\\d+-spectrum\\.csv").matcher(alarms);
        assertThat(name.find()).as(alarms).isTrue();
        files.write("file", name.group());
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        String piece;
        do {
            await("a piece comes").until(() -> !pieces.isEmpty());
            piece = (String) pieces.remove(0).getValue().getValue();
            assertThat(member(piece, "offset")).isEqualTo(String.valueOf(received.size()));
            received.write(Base64.getDecoder().decode(member(piece, "data")));
        } while (received.size() < Integer.parseInt(member(piece, "size_bytes")));

        byte[] stored = Files.readAllBytes(scratch("state/simulated/alarms/sim0/" + name.group()));
        assertThat(received.toByteArray()).isEqualTo(stored);
        assertThat(member(piece, "sha256"))
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(stored)));
        assertThat(run(remote, "alarms ack vibration")).contains("\"active\":true,\"acknowledged\":true");
        assertThat(run(remote, "config set vibration.hold.s=5")).contains("\"exit_status\":0", "hold.s");
    }

    @Test
    public void onceControlIsConfiguredTheCommandLineIsAnsweredByKura() throws Exception {
        gateway.install(Project.DP);
        Snapshot snapshot = Snapshot.read("simulator.xml");
        gateway.upload(snapshot);
        new Asset(gateway, snapshot).value("accel_z_mps2");
        assertThat(commandLine(1, "status")).contains("io.bmi160.control");

        gateway.configure("bmi160-control", Map.of(Snapshot.FACTORY_PID, "io.bmi160.control"));
        await("control listens")
                .until(() -> Stream.of(scratch("state").toFile().list()).anyMatch(file -> file.endsWith(".port")));

        assertThat(commandLine(0, "status")).contains("sim0", "RUNNING");
    }

    private String commandLine(int exitStatus, String command) throws Exception {
        Path output = scratch("output.txt");
        Process process = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Djava.io.tmpdir=" + Files.createDirectories(scratch("tmp")),
                        "-jar",
                        Project.ROOT.resolve("features/felix/target/bmi160.jar").toString(),
                        "--state",
                        scratch("state").toString(),
                        command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            await("the command ends").until(() -> !process.isAlive());
            assertThat(process.exitValue()).as(Files.readString(output)).isEqualTo(exitStatus);
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
