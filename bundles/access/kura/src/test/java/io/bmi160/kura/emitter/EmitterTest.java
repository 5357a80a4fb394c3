package io.bmi160.kura.emitter;

import static io.bmi160.api.StreamType.ACCEL;
import static io.bmi160.api.StreamType.GYRO;
import static io.bmi160.api.StreamType.MAG;
import static java.util.Map.entry;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import io.bmi160.api.SampleListener;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class EmitterTest {
    private static final String INTERVAL = "envelope.interval.ms";

    @TempDir
    Path state;

    private Graph graph;

    @AfterEach
    void stop() {
        graph.emitter.deactivate();
    }

    @Test
    void aRecordHasFlatNamesAndItsTimeToTheMicrosecond() {
        graph = new Graph(state, Map.of("kura.service.pid", "stream")).wired();

        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 157, 1_000_624_600));

        assertThat(graph.records())
                .containsExactly(Map.of(
                        "sensor",
                        "imu0",
                        "assetName",
                        "stream",
                        "time_us",
                        1_700_000_001_000_625L,
                        "ax_mps2",
                        1.5,
                        "ay_mps2",
                        -0.25,
                        "az_mps2",
                        157.0,
                        "int1",
                        1,
                        "clipped",
                        true,
                        "lost",
                        0L));
    }

    @Test
    void anInvalidAxisIsLeftOut() {
        graph = new Graph(state, Map.of()).wired();

        graph.listener().onSamples(Batches.of(MAG, Gap.NONE, Double.NaN, 0));

        assertThat(graph.records().get(0)).containsKeys("mx_ut", "my_ut").doesNotContainKey("mz_ut");
    }

    @Test
    void aGapThatNoSampleFollowsGetsARecordOfItsOwn() {
        graph = new Graph(state, Map.of()).wired();

        graph.listener().onSamples(Batches.of(GYRO, Gap.NONE, 0));
        graph.listener().onSamples(Batches.of(GYRO, Gap.estimated(7, LossCause.OUTAGE), 0));

        assertThat(graph.records())
                .containsExactly(Map.of(
                        "sensor",
                        "imu0",
                        "assetName",
                        "imu0",
                        "time_us",
                        1_700_000_009_000_000L,
                        "clipped",
                        false,
                        "lost",
                        7L,
                        "accel_lost",
                        0L,
                        "gyro_lost",
                        7L,
                        "mag_lost",
                        0L,
                        "lost_estimated",
                        true,
                        "lost_causes",
                        "OUTAGE"));
    }

    @Test
    void csvPacksAnEnvelopeAndKeepsEachLossInItsPlace() {
        graph = new Graph(state, Map.of("format", "CSV", INTERVAL, 60_000, "envelope.max.rows", 3)).wired();

        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 9.806649, 1000));
        graph.listener().onSamples(Batches.of(ACCEL, Gap.exact(2, LossCause.FIFO_OVERFLOW), 0));
        graph.listener().onSamples(Batches.of(MAG, Gap.NONE, Double.NaN, 5000, 6000, 7000));

        assertThat(graph.records()).hasSize(1);
        assertThat(graph.records().get(0))
                .contains(
                        entry("time_us", 1_700_000_000_000_001L),
                        entry("rows", 3),
                        entry("lost", 2L),
                        entry("csv", """
                time_us,ax_mps2,ay_mps2,az_mps2,mx_ut,my_ut,mz_ut,int1,accel_lost
                1700000000000001,1.50000,-0.25000,9.80665,,,,1,0
                1700000000000005,,,,1.5000,-0.2500,,1,2
                1700000000000006,,,,1.5000,-0.2500,,1,0
                """));
    }

    @Test
    void aStreamThatIsNotChosenGivesNeitherSamplesNorLosses() {
        graph = new Graph(state, Map.of("gyro.enabled", false)).wired();

        graph.listener().onSamples(Batches.of(GYRO, Gap.exact(3, LossCause.BUS_FAULT), 0, 1000));

        assertThat(graph.envelopes).isEmpty();
    }

    @Test
    void theLastSamplesLeaveAlthoughNoBatchFollows() throws Exception {
        graph = new Graph(state, Map.of(INTERVAL, 1)).wired();
        var received = new CountDownLatch(1);
        graph.afterReceiving = received::countDown;

        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000, 2000));

        assertThat(received.await(30, SECONDS)).isTrue();
        assertThat(graph.records()).hasSize(2);
    }

    @Test
    void newSettingsLoseNothingThatIsHeldAndKeepTheListener() {
        graph = new Graph(state, Map.of(INTERVAL, 60_000)).wired();
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000));
        graph.emitter.modified(Map.of("format", "records", INTERVAL, "60000 ms"));
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 2000));
        assertThat(graph.envelopes).isEmpty();

        graph.emitter.modified(Map.of("format", "records", INTERVAL, 0));
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 3000));

        assertThat(graph.envelopes).extracting(List::size).containsExactly(2, 1);
        assertThat(graph.framework.registrations).isEqualTo(1);
    }

    @Test
    void anotherSensorsNameSendsWhatIsHeldUnderTheOldOne() throws Exception {
        graph = new Graph(state, Map.of(INTERVAL, 60_000)).wired();
        var received = new CountDownLatch(1);
        graph.afterReceiving = received::countDown;
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000));

        graph.emitter.modified(Map.of("sensor", "pump"));

        assertThat(received.await(30, SECONDS)).isTrue();
        assertThat(graph.records().get(0)).containsEntry("sensor", "imu0");
        assertThat(graph.framework.listeners(SampleListener.class, "imu0")).isEmpty();
        assertThat(graph.framework.listeners(SampleListener.class, "pump")).hasSize(1);
    }

    @Test
    void wiresMayComeBeforeKurasHelperAndTheWaitIsNoLoss() {
        graph = new Graph(state, Map.of());
        graph.connect();
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000));

        graph.emitter.bindWireHelperService(graph.helper);
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 2000));

        assertThat(graph.records())
                .singleElement()
                .satisfies(record -> assertThat(record).containsEntry("lost", 0L));
    }

    @Test
    void anEnvelopeWhoseWireIsDeletedAsItLeavesIsCounted() {
        graph = new Graph(state, Map.of()).wired();
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000));

        graph.beforeUpdate = () -> graph.isWireDeleted = true;
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 2000));
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 3000));
        graph.beforeUpdate = () -> graph.isWireDeleted = false;
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 4000));

        assertThat(graph.records()).extracting(record -> record.get("lost")).containsExactly(0L, 2L);
    }

    @Test
    void anEnvelopeWhoseWireIsDeletedJustAfterItArrivedIsNoLoss() {
        graph = new Graph(state, Map.of()).wired();
        graph.beforeUpdate = () -> graph.isWireDeleted = false;
        graph.afterUpdate = () -> graph.isWireDeleted = true;

        for (long nanos : new long[] {1000, 2000, 3000}) {
            graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, nanos));
        }

        assertThat(graph.records()).extracting(record -> record.get("lost")).containsExactly(0L, 0L, 0L);
    }

    @Test
    void aStuckReceiverHoldsUpNeitherAnUpdateNorTheEnd() {
        graph = new Graph(state, Map.of(INTERVAL, 1)).wired();
        var entered = new CompletableFuture<Void>();
        var released = new CompletableFuture<Void>();
        graph.beforeReceiving = () -> {
            entered.complete(null);
            released.join();
        };
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000));
        entered.join();

        graph.emitter.modified(Map.of(INTERVAL, 2));
        graph.emitter.deactivate();

        assertThat(graph.framework.listeners(SampleListener.class, "imu0")).isEmpty();
        released.complete(null);
    }

    @Test
    void aRefusedUpdateLeavesTheLastGoodSettings() {
        graph = new Graph(state, Map.of()).wired();

        graph.emitter.modified(Map.of("accel.enabled", false, "gyro.enabled", false, "mag.enabled", false));
        graph.listener().onSamples(Batches.of(ACCEL, Gap.NONE, 0, 1000));

        assertThat(graph.emitter.configurationError()).get().asString().contains("accel.enabled", "gyro", "mag");
        assertThat(graph.records()).hasSize(1);
    }

    @Test
    void theWireGraphsOwnKeysDrawNoWarning() {
        PrintStream log = System.err;
        var logged = new ByteArrayOutputStream();
        System.setErr(new PrintStream(logged, true));
        try {
            graph = new Graph(
                    state,
                    Map.of(
                            "emitter.port.count",
                            1,
                            "receiver.port.count",
                            0,
                            "position.x",
                            1f,
                            "position.y",
                            2f,
                            "inputPortCount",
                            0,
                            "outputPortCount",
                            1,
                            "kura.ui.service.hide",
                            true,
                            "colour",
                            "red"));
        } finally {
            System.setErr(log);
        }

        assertThat(graph.emitter.configurationError()).isEmpty();
        assertThat(logged.toString().lines().filter(line -> line.contains("WARN")))
                .singleElement()
                .asString()
                .contains("colour");
    }
}
