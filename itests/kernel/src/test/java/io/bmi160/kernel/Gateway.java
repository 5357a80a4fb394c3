package io.bmi160.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.Vector3;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The jar, running in the guest as an ordinary user and following a configuration folder. */
final class Gateway {
    /** Not under /share, whose folders a 32-bit Java cannot list. */
    static final String SHARED_FOLDER = "/tmp/gateway";

    static final int RATE_HZ = 50;
    static final Duration LATENCY = Duration.ofMillis(300);

    /** One count at the default ranges of 8 g and 2000 °/s. */
    private static final double ACCEL_COUNT_MPS2 = 9.80665 / 4096;

    private static final double GYRO_COUNT_RADPS = Math.toRadians(1 / 16.4);

    private static Gateway shared;

    private final Guest guest;
    private final String folder;
    private final int rateHz;
    private final Job job;
    private int seenLogLength;

    Gateway(Guest guest, String folder, int rateHz) throws IOException {
        this.rateHz = rateHz;
        this.guest = guest;
        this.folder = folder;
        guest.run("mkdir -p " + folder);
        job = guest.start("echo $$ >" + folder + ".pid\n" + command("--config " + folder + " watch --wait --json"));
    }

    /** Returns the gateway that most tests share, since Java is slow to start under emulation. */
    static synchronized Gateway shared(Guest guest) throws IOException {
        if (shared == null) {
            shared = new Gateway(guest, SHARED_FOLDER, RATE_HZ);
        }
        return shared;
    }

    /** Returns the script that runs the jar. */
    static String command(String arguments) {
        return "exec su alice -c \"exec $(command -v java) -Xmx32m -XX:+UseSerialGC -XX:TieredStopAtLevel=1"
                + " -Dorg.slf4j.simpleLogger.log.io.bmi160.driver=info -jar bmi160.jar " + arguments + "\"";
    }

    void configure(String part, String sensor, String... keys) throws IOException {
        guest.run("printf '%%s\\n' 'sensor = %s' '%s' >/tmp/new.cfg; mv /tmp/new.cfg %s/io.bmi160.%s-%s.cfg"
                .formatted(sensor, String.join("\n", keys), folder, part, sensor));
    }

    /** Configures a driver and the chip's bus, with these keys added to the bus's. */
    void connect(String sensor, WiredChip chip, String... keys) throws IOException {
        String address = chip.part().equals("i2c") ? "address = 0x" + Integer.toHexString(chip.address()) : "";
        configure(chip.part(), sensor, "device = " + chip.device(), address, String.join("\n", keys));
        drive(sensor);
    }

    void drive(String sensor) throws IOException {
        configure(
                "driver",
                sensor,
                "accel.rate.hz = " + RATE_HZ,
                "gyro.rate.hz = " + RATE_HZ,
                "latency.ms = " + LATENCY.toMillis());
    }

    /** Deletes the configurations of some parts. */
    void unconfigure(String... parts) throws IOException {
        guest.run("for part in " + String.join(" ", parts) + "; do rm -f " + folder + "/io.bmi160.$part-*; done");
    }

    /** Waits for two new seconds of samples from each sensor, with none lost, and checks them against what the chip feels. */
    void awaitSamples(String... sensors) throws IOException {
        Map<String, Integer> oldLines = new HashMap<>();
        for (String sensor : sensors) {
            oldLines.put(sensor, job.about(sensor).size());
        }
        for (String sensor : sensors) {
            guest.await(() -> {
                List<JsonNode> lines = newestLines(sensor, oldLines.get(sensor), 3);
                for (JsonNode line : lines) {
                    assertThat(line.has("accel_mps2") && line.has("gyro_radps"))
                            .as("values in %s", line)
                            .isTrue();
                    assertNear(line.get("accel_mps2"), WiredChip.ACCEL_MPS2, ACCEL_COUNT_MPS2);
                    assertNear(line.get("gyro_radps"), WiredChip.GYRO_RADPS, GYRO_COUNT_RADPS);
                }
                assertThat(growth(lines, "lost")).as("lost in %s", lines).isZero();
                assertThat(growth(lines, "samples"))
                        .as("samples in %s", lines)
                        .isPositive()
                        .isCloseTo(growth(lines, "time_s") * rateHz, within(2.0));
            });
        }
    }

    /** Returns how many samples a sensor has lost, by its newest line. */
    long lost(String sensor) throws IOException {
        return newestLines(sensor, 0, 1).get(0).get("lost").asLong();
    }

    /** Waits until a sensor is down, with a problem that has all these words, and returns that. */
    String awaitProblem(String sensor, String... words) throws IOException {
        int oldLines = job.about(sensor).size();
        guest.await(() -> {
            JsonNode line = newestLines(sensor, oldLines, 1).get(0);
            assertThat(line.get("state").asText()).as("state in %s", line).isEqualTo("RECOVERING");
            assertThat(line.get("problem").asText()).contains(words);
        });
        return newestLines(sensor, oldLines, 1).get(0).get("problem").asText();
    }

    /** Returns the lines of its log that name a sensor. */
    String log(String sensor) {
        return job.errors().lines().filter(line -> line.contains(sensor)).collect(Collectors.joining("\n"));
    }

    /** Returns what it has logged since the last call. */
    String newLog() {
        String unseen = job.errors().substring(seenLogLength);
        seenLogLength += unseen.length();
        return unseen;
    }

    /** Returns what each of its descriptors leads to. */
    String openFiles() throws IOException {
        requireAlive();
        return guest.run("ls -l /proc/$(cat " + folder + ".pid)/fd");
    }

    /** Stops it as systemd does, and returns its exit status. */
    int terminate() throws IOException {
        guest.run("kill $(cat " + folder + ".pid)");
        return job.exitStatus();
    }

    private List<JsonNode> newestLines(String sensor, int oldLines, int count) throws IOException {
        requireAlive();
        List<JsonNode> lines = job.about(sensor);
        assertThat(lines.size() - oldLines).as("new lines about %s", sensor).isGreaterThanOrEqualTo(count);
        return lines.subList(lines.size() - count, lines.size());
    }

    private void requireAlive() {
        if (job.hasEnded()) {
            throw new IllegalStateException("The gateway has ended:\n" + job.errors());
        }
    }

    private static double growth(List<JsonNode> lines, String key) {
        return lines.get(lines.size() - 1).get(key).asDouble()
                - lines.get(0).get(key).asDouble();
    }

    private static void assertNear(JsonNode shown, Vector3 felt, double count) {
        assertThat(new double[] {
                    shown.get("x").asDouble(),
                    shown.get("y").asDouble(),
                    shown.get("z").asDouble()
                })
                .containsExactly(new double[] {felt.x(), felt.y(), felt.z()}, within(2 * count));
    }
}
