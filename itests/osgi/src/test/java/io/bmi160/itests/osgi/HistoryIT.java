package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.history.History;
import io.bmi160.api.history.StoredEvent;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.After;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.osgi.framework.Bundle;

/** The history as a bundle. */
@Category(Thorough.class)
public class HistoryIT extends InFramework {
    private static final String PID = "io.bmi160.history";

    @After
    public void removeTheBundle() throws Exception {
        gateway.bundle(PID).uninstall();
    }

    @Test
    public void keepsOutagesAndRemoteCommandsThroughAnUpdate() throws Exception {
        Bundle bundle = context.installBundle(BundleFiles.url("history"));
        bundle.start();
        gateway.startSensor("imu0");
        assertThat(history().status("imu0")).isEmpty();
        assertThat(Gateway.threadNames()).noneMatch(name -> name.contains("history"));

        gateway.configure(PID, "imu0", "interval.s=1");
        awaitTemperatureAfter(Instant.now());
        gateway.delete(Gateway.SIMULATOR, "imu0");
        gateway.awaitState("imu0", SensorState.NO_BUS);
        await("the outage is stored").until(() -> types().contains("outage.begin"));
        gateway.startSensor("imu0");
        CommandRunner runner = gateway.services(CommandRunner.class).get(0);
        runner.reportRefusal("mqtt", List.of("calibrate"), "It is not allowed.");
        CommandResult remote = runner.runRemotely("mqtt", List.of("history", "events"), progress -> {});
        assertThat(remote.json()).contains("\"type\":\"remote.refused\",\"door\":\"mqtt\",\"command\":\"calibrate\"");
        await("its end is stored").until(() -> types().contains("outage.end"));

        bundle.update();
        awaitTemperatureAfter(Instant.now());

        assertThat(types()).contains("remote.query");
        assertThat(history().episodes("imu0", Instant.EPOCH, Instant.now(), 10).stream()
                        .map(episode -> episode.kind() + " " + episode.end().isPresent()))
                .containsExactly("SENSOR_OUTAGE true", "GATEWAY_OUTAGE true");
        assertThat(type("imu:history temperature.c --csv")).contains("time_s,duration_s,min,mean,max");
        assertMistake("history velocity", "temperature.c");
        assertMistake("history accel.x.mps2", "key readings");
        assertMistake("history state", "history events");
        assertMistake("history running --since yesterday", "24h");
        assertMistake("history running --points 5000", "1000");
        assertMistake("history events --since 1h --until 2h", "--until");
    }

    private void assertMistake(String line, String cure) {
        CommandResult result = gateway.services(CommandRunner.class).get(0).runRemotely(List.of(line.split(" ", -1)));
        assertThat(result.exitStatus()).as(line).isEqualTo(2);
        assertThat(result.error().orElseThrow()).contains(cure);
    }

    private void awaitTemperatureAfter(Instant time) {
        await("the trend grows")
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> !history()
                        .trend("imu0", "temperature.c", time.plusSeconds(1), Instant.now(), 100)
                        .isEmpty());
    }

    private List<String> types() throws IOException {
        return history().events("imu0", Instant.EPOCH, Instant.now(), Set.of(), 100).stream()
                .map(StoredEvent::type)
                .toList();
    }

    private History history() {
        return await("the service is there")
                .until(() -> gateway.services(History.class), found -> !found.isEmpty())
                .get(0);
    }
}
