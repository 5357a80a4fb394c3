package io.bmi160.itests.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.driver.Driver;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.runtime.Sensor;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Takes the driver's steps one by one, as its thread does, to see what it does between two sessions. */
class SupervisionTest {
    private final Ledger ledger = new Ledger();
    private final SimulatedChip chip = Bus.I2C.chip().observer(ledger).build();
    private final List<SensorStatus> news = new ArrayList<>();
    private boolean keepsLedger = true;
    private final Sensor sensor = new Sensor("imu0");
    private final Driver driver = new Driver(sensor, new StateDirectory(Path.of("target/no-state")));

    @BeforeEach
    void start() {
        sensor.listenInStep(
                batch -> {
                    if (keepsLedger) {
                        ledger.onSamples(batch);
                    }
                },
                event -> {},
                news::add);
        driver.settings.configure(new CheckedConfig<>(Map.of("latency.ms", 100), DriverSettings::new).settings(), null);
        driver.attach(chip.connector());
        sensor.step();
        runMillis(1050);
    }

    @AfterEach
    void stop() {
        sensor.stop();
        sensor.close(() -> {});
    }

    @Test
    void thePausesBetweenTriesDoubleFrom10To400MillisAndBeginAfreshAtTheNextOutage() {
        keepsLedger = false;
        for (int outage = 0; outage < 2; outage++) {
            chip.faults().disconnect();
            List<Long> pausesMillis = new ArrayList<>();
            while (pausesMillis.size() < 8) {
                long dueNanos = sensor.step();
                if (sensor.status().state() == SensorState.RECOVERING) {
                    pausesMillis.add((dueNanos - chip.clock().nanoTime()) / 1_000_000);
                    assertThat(sensor.step()).as("an early step").isEqualTo(dueNanos);
                }
                sensor.await(dueNanos);
            }
            assertThat(pausesMillis).containsExactly(10L, 20L, 40L, 80L, 160L, 320L, 400L, 400L);

            chip.faults().reconnect();
            runMillis(1000);
        }
    }

    @Test
    void aBusThatGoesGivesUpItsLastSamplesAndItsSuccessorStartsAtOnce() {
        long goneNanos = chip.clock().nanoTime();
        driver.attach(null);
        sensor.step();

        ledger.assertBalancedUpTo(goneNanos - 40_000);
        assertThat(chip.peek(0x03)).isZero();
        assertThat(chip.isOpen()).isFalse();
        SensorStatus without = sensor.status();
        assertThat(without.state()).isEqualTo(SensorState.NO_BUS);
        assertThat(without.bus()).isEmpty();
        assertThat(without.chip()).isEmpty();
        assertThat(without.lastFault().orElseThrow()).contains("was removed");

        keepsLedger = false;
        SimulatedChip next = Bus.SPI.chip().build();
        driver.attach(next.connector());
        sensor.step();
        runMillis(300);

        assertThat(sensor.status().bus()).contains(next.connector().description());
        assertThat(sensor.latest().orElseThrow().timeNanos()).isBetween(100_000_000L, 310_000_000L);
    }

    @Test
    void samplesThatTheLastDrainCannotFetchAreCountedAsLost() {
        keepsLedger = false;
        long deliveredNanos = sensor.latest().orElseThrow().timeNanos();
        chip.clock().parkUntil(deliveredNanos + 255_000_000);
        chip.faults().disconnect();

        stop();

        // A quarter of a second at 100 Hz was in the FIFO.
        assertThat(sensor.status().stream(StreamType.ACCEL).lost()).isEqualTo(25);
        assertThat(sensor.status().stream(StreamType.GYRO).lost()).isEqualTo(25);
    }

    @Test
    void anOrderlyStopLosesNothing() {
        chip.clock().parkUntil(chip.clock().nanoTime() + 255_000_000);
        long stopNanos = chip.clock().nanoTime();

        stop();

        ledger.assertBalancedUpTo(stopNanos - 40_000);
        assertThat(sensor.status().lost()).isZero();
    }

    @Test
    void whatIsMeasuredWhileAFeatureTakesItsLeaveIsDelivered() {
        ScriptedFeature feature = new ScriptedFeature("slow", demands -> {});
        // It ends between two polls, so that samples are left in the FIFO.
        feature.lastWork = lent -> lent.pause(125_000_000);
        driver.attachFeatures(List.of(feature));
        runMillis(100);
        long leftNanos = chip.clock().nanoTime() + 125_000_000;

        driver.attach(null);
        sensor.step();

        assertThat(feature.calls).endsWith("leave");
        ledger.assertBalancedUpTo(leftNanos - 40_000);
    }

    @Test
    void ratesThatWereTooMuchForOneBusAreTriedAtOnceOnTheNext() {
        keepsLedger = false;
        driver.attach(SimulatedChip.builder()
                .bus(BusType.I2C, 100_000)
                .speedUnknown()
                .build()
                .connector());
        sensor.step();
        Map<String, Object> fastest = Map.of("accel.rate.hz", 1600, "gyro.rate.hz", 1600);
        driver.settings.configure(new CheckedConfig<>(fastest, DriverSettings::new).settings(), null);
        runMillis(4000);
        assertThat(sensor.status().settings()).containsEntry("accel.rate.hz", "100");

        driver.attach(Bus.SPI.chip().speedUnknown().build().connector());
        sensor.step();
        runMillis(500);

        assertThat(sensor.status().settings()).containsEntry("accel.rate.hz", "1600");
        assertThat(sensor.status().configurationError()).isEmpty();
    }

    @Test
    void aBusThatComesBackCountsItsAbsenceAndSetsTheFeaturesUpAgain() {
        ledger.streams().forEach(stream -> stream.exactGapsAreChecked = false);
        ScriptedFeature feature = new ScriptedFeature("counter", demands -> {});
        driver.attachFeatures(List.of(feature));
        runMillis(100);
        driver.attach(null);
        sensor.step();
        chip.clock().parkUntil(chip.clock().nanoTime() + 2_000_000_000);

        driver.attach(chip.connector());
        sensor.step();
        runMillis(500);

        // Two seconds at 100 Hz, and the tenth that the gyroscope needs to start.
        assertThat(ledger.accel.reportedLost()).isBetween(205L, 220L);
        assertThat(feature.calls).containsExactly("attach", "restart", "work", "leave", "restart", "work");
    }

    @Test
    void eachChangeOfStateOrWarningsIsAnnouncedOnce() {
        keepsLedger = false;
        ScriptedFeature feature = new ScriptedFeature("talker", demands -> {});
        feature.work = lent -> feature.host.warn("It is too loud.");
        driver.attachFeatures(List.of(feature));
        runMillis(100);
        feature.host.warn("It is too loud.");
        runMillis(100);
        chip.faults().disconnect();
        runMillis(2000);
        stop();

        assertThat(news)
                .extracting(status -> status.state() + " " + status.warnings().size())
                .containsExactly("STARTING 0", "RUNNING 0", "RUNNING 1", "RECOVERING 1", "STOPPED 0");
    }

    @Test
    void theStatusCountsWhatTheListenersGot() {
        chip.faults().corruptNextFifoRead();
        runMillis(500);

        SensorStatus status = sensor.status();
        assertThat(status.samples()).isEqualTo(ledger.accel.delivered);
        assertThat(status.stream(StreamType.GYRO).samples()).isEqualTo(ledger.gyro.delivered);
        assertThat(status.stream(StreamType.GYRO).lost()).isPositive().isEqualTo(ledger.gyro.missed);
        assertThat(status.stream(StreamType.GYRO).range()).isEqualTo(ledger.gyro.lastRange);
    }

    @Test
    void aPublishedEventReachesAListenerOnItsOwnThread() throws Exception {
        CompletableFuture<SensorEvent> heard = new CompletableFuture<>();
        sensor.eventListeners.add(heard::complete);

        sensor.publish("shock", 123, 4, Map.of());

        assertThat(heard.get(1, TimeUnit.MINUTES).timeNanos()).isEqualTo(123);
    }

    private void runMillis(long millis) {
        long endNanos = sensor.clock().nanoTime() + millis * 1_000_000;
        while (sensor.clock().nanoTime() < endNanos) {
            sensor.await(Math.min(sensor.step(), endNanos));
        }
    }
}
