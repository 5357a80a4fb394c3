package io.bmi160.kura.emitter;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.recording.RecordingReader;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real driver on the simulated chip, with the accelerometer at 1600 Hz and the gyroscope at 400 Hz. */
@Timeout(60)
class AccountingTest {
    private static final Map<String, ?> RATES = Map.of("accel.rate.hz", 1600, "gyro.rate.hz", 400);

    @TempDir
    Path state;

    @ParameterizedTest
    @ValueSource(ints = {0, 60_000})
    void everySampleIsEmittedOrCountedThroughOverflowsAndBrokenWires(int intervalMillis) {
        var graph = new Graph(state, Map.of("envelope.interval.ms", intervalMillis, "envelope.max.rows", 100)).wired();
        try (var imu = new SimulatedSensor().set(RATES).listen(graph.listener())) {
            imu.run(ofMillis(500));
            imu.faults().stall(ofMillis(300));
            imu.run(ofMillis(500));
            graph.emitter.consumersConnected(null);
            imu.faults().stall(ofMillis(200));
            imu.run(ofMillis(500));
            graph.connect();
            graph.beforeReceiving = () -> {
                throw new IllegalStateException("a broken receiver");
            };
            imu.run(ofMillis(200));
            graph.beforeReceiving = () -> {};
            graph.emitter.unbindWireHelperService(graph.helper);
            imu.run(ofMillis(200));
            graph.emitter.bindWireHelperService(graph.helper);
            imu.run(ofMillis(200));
        }
        graph.emitter.deactivate();

        assertThat(graph.envelopes).allSatisfy(records -> assertThat(records).hasSizeBetween(1, 100));
        assertThat(graph.records())
                .extracting(record -> record.get("lost_causes"))
                .contains("FIFO_OVERFLOW", "FIFO_OVERFLOW SLOW_LISTENER");
        assertBalanced(graph);
    }

    @Test
    void aSlowReceiverIsToldExactlyWhatItMissed() {
        var graph = new Graph(state, Map.of()).wired();
        var entered = new CompletableFuture<Void>();
        var released = new CompletableFuture<Void>();
        var caughtUp = new CompletableFuture<Void>();
        try (var imu = new SimulatedSensor().set(RATES).listenWithoutWaiting(graph.listener())) {
            graph.beforeReceiving = () -> {
                if (!graph.envelopes.isEmpty() && graph.count("gx_radps") > 0) {
                    entered.complete(null);
                    released.join();
                }
            };
            imu.run(ofSeconds(1));
            entered.join();
            imu.run(ofSeconds(6));
            graph.beforeReceiving = () -> {};
            graph.afterReceiving = () -> {
                if (graph.envelopes.size() > 100) {
                    caughtUp.complete(null);
                }
            };
            released.complete(null);
            caughtUp.join();
        }
        graph.emitter.deactivate();

        assertThat(graph.records())
                .extracting(record -> record.get("lost_causes"))
                .contains("SLOW_LISTENER");
        assertBalanced(graph);
    }

    @Test
    void aPackedEnvelopeReadsAsARecording() throws Exception {
        var graph = new Graph(state, Map.of("format", "csv", "envelope.interval.ms", 60_000, "envelope.max.rows", 1000))
                .wired();
        var motion = Motion.constant(new Vector3(1, -2, 9), new Vector3(0.1, 0.2, -0.3));
        try (var imu = new SimulatedSensor(
                SimulatedChip.builder().noise(false).motion(motion).build())) {
            imu.set(RATES).listen(graph.listener()).run(ofMillis(1500));
        }
        graph.emitter.deactivate();
        var record = graph.records().get(1);
        Path file = Files.writeString(state.resolve("envelope.csv"), (String) record.get("csv"));

        int rows = 0;
        int withGyro = 0;
        try (var reader = RecordingReader.open(file)) {
            for (; reader.next(); rows++) {
                assertThat(reader.value(StreamType.ACCEL, 1)).isCloseTo(-2, within(0.003));
                if (reader.hasValue(StreamType.GYRO)) {
                    assertThat(reader.value(StreamType.GYRO, 2)).isCloseTo(-0.3, within(0.002));
                    withGyro++;
                }
            }
        }
        assertThat(List.of(rows, withGyro)).containsExactly(1000, 250);
    }

    /** Between any two samples of a stream, the losses told of are the periods that are missing. */
    private static void assertBalanced(Graph graph) {
        assertBalanced(graph, "ax_mps2", "accel_lost", 625);
        assertBalanced(graph, "gx_radps", "gyro_lost", 2500);
        assertThat(graph.sum("lost")).isEqualTo(graph.sum("accel_lost") + graph.sum("gyro_lost"));
    }

    private static void assertBalanced(Graph graph, String axis, String lostName, double periodMicros) {
        Long previousMicros = null;
        long lost = 0;
        for (Map<String, Object> record : graph.records()) {
            lost += (long) record.getOrDefault(lostName, 0L);
            if (record.containsKey(axis)) {
                long micros = (long) record.get("time_us");
                if (previousMicros != null) {
                    assertThat(lost)
                            .as("%s at %d", lostName, micros)
                            .isEqualTo(Math.round((micros - previousMicros) / periodMicros) - 1);
                }
                previousMicros = micros;
                lost = 0;
            }
        }
        assertThat(graph.sum(lostName)).isPositive();
        assertThat(graph.count(axis)).isGreaterThan(200);
    }
}
