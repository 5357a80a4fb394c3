package io.bmi160.alarms.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.alarm.Alarm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConfigurationTest extends OnBench {
    private void configure(String sensor, String... partsAndErrors) {
        List<ConfiguredPart> parts = new ArrayList<>();
        for (int i = 0; i < partsAndErrors.length; i += 2) {
            parts.add(new Bench.Part(partsAndErrors[i], "imu0", true, Optional.ofNullable(partsAndErrors[i + 1])));
        }
        bench.parts.put(sensor, parts);
    }

    @Test
    void aChangeThatIsUndoneAtOnceIsNoAlarm() {
        configure("imu0", "shock", "after.s = 99");
        bench.pass(1);
        configure("imu0", "shock", null);
        bench.pass(4);

        assertThat(bench.changes).isEmpty();
    }

    @Test
    void eachFurtherRefusalNeedsItsOwnAcknowledgement() throws IOException {
        configure("imu0", "shock", "after.s = 99");
        bench.pass(4);
        bench.acknowledge();
        configure("imu0", "shock", "after.s = 99", "steps", "mode = x");
        bench.pass(4);
        assertThat(bench.listed()).containsExactly("configuration WARNING active new");
        assertThat(bench.only().message()).contains("shock", "after.s = 99", "steps", "mode = x");

        bench.acknowledge();
        configure("imu0", "shock", null, "steps", "mode = x");
        bench.pass(4);
        assertThat(bench.listed()).containsExactly("configuration WARNING active acknowledged");
        assertThat(bench.only().message()).doesNotContain("shock");
        configure("imu0", "shock", null);
        bench.pass(10);
        assertThat(bench.listed()).isEmpty();
    }

    @Test
    void aRefusalOutlastsARestartInWhichItsPartComesLate() throws IOException {
        configure("", "web", "port = x");
        bench.pass(4);
        assertThat(bench.events)
                .singleElement()
                .satisfies(event -> assertThat(event.details()).containsEntry("alarm.sensor", ""));
        bench.acknowledge();
        Alarm before = bench.only();

        configure("");
        bench.restart();
        bench.pass(30);
        configure("", "web", "port = x");
        bench.pass(70);

        assertThat(bench.manager.listFor("imu0")).containsExactly(before);
    }
}
