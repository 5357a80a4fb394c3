package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the shock recorder keeps beside its captures. */
class StoredShockIT {
    private static final List<String> COLUMNS = List.of(
            "trigger",
            "peak_mps2",
            "duration_s",
            "delta_v_mps",
            "peak_offset_s",
            "before_s",
            "after_s",
            "doubtful",
            "clipped",
            "lost",
            "cut_short",
            "severity_mps2");

    @RegisterExtension
    final Gateway gateway = new Gateway();

    @Test
    void figuresWithoutARecording() throws Exception {
        for (Path file : Stored.files("state/simulated/shock/imu0/figures.log")) {
            start(file, "100");
            String[] cells = Files.readAllLines(file).get(1).split(",", -1);

            JsonNode capture = gateway.run("shock --list --sensor imu0");

            assertThat(capture.path("time_s").asDouble())
                    .isCloseTo(Instant.parse(cells[1]).toEpochMilli() / 1e3, within(1e-3));
            for (int i = 0; i < COLUMNS.size(); i++) {
                JsonNode value = capture.path(COLUMNS.get(i));
                assertThat(value.isNumber() ? (Object) value.asDouble() : value.asText(""))
                        .as(COLUMNS.get(i))
                        .isEqualTo(value.isNumber() ? Double.valueOf(cells[i + 2]) : cells[i + 2]);
            }
            assertThat(trigger().path("file").asText())
                    .contains(String.format("imu0-%06d-", Long.parseLong(cells[0]) + 1));
            gateway.clear();
        }
    }

    /** The new capture takes two blocks, and the smallest limit gives back about a byte a second. */
    @Test
    void spentDailyWrites() throws Exception {
        for (Path file : Stored.files("state/simulated/shock/imu0/budget.properties")) {
            Path restored = start(file, "0.1");

            trigger();

            assertThat(spentBytes(restored)).isCloseTo(spentBytes(file) + 8192, within(200L));
            gateway.clear();
        }
    }

    private Path start(Path file, String dailyMb) throws Exception {
        Path restored = Stored.restore(file, gateway.state());
        gateway.runSensor("imu0", Map.of());
        gateway.configure("io.bmi160.shock", Map.of("before.s", "0", "after.s", "0.1", "daily.writes.mb", dailyMb));
        return restored;
    }

    private JsonNode trigger() throws Exception {
        return gateway.run("shock --trigger --seconds 0.2 --sensor imu0");
    }

    private static long spentBytes(Path file) throws Exception {
        return Long.parseLong(Stored.values(file).get("spent.bytes"));
    }
}
