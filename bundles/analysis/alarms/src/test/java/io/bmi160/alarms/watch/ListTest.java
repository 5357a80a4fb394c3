package io.bmi160.alarms.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListTest extends OnBench {
    @Test
    void anAlarmStaysUntilItIsBothOverAndAcknowledgedInEitherOrderAndThroughKills() throws IOException {
        bench.judge("ALARM");
        bench.acknowledge();
        bench.restart();
        bench.pass(3);
        assertThat(bench.listed()).containsExactly("pump ALARM active acknowledged");
        bench.judge("OK");
        assertThat(bench.listed()).isEmpty();

        bench.judge("WARNING");
        bench.judge("OK");
        Alarm before = bench.only();
        bench.restart();
        bench.pass(3);
        assertThat(bench.only()).isEqualTo(before);
        assertThat(bench.listed()).containsExactly("pump WARNING over new");
        bench.acknowledge();
        bench.restart();
        assertThat(bench.listed()).isEmpty();
        assertThat(state.resolve("alarms.imu0.properties")).doesNotExist();
    }

    @Test
    void worseningNeedsANewAcknowledgementAndEasingDoesNot() throws IOException {
        bench.judge("WARNING");
        bench.acknowledge();
        bench.judge("ALARM");
        assertThat(bench.listed()).containsExactly("pump ALARM active new");
        bench.acknowledge();
        bench.judge("WARNING");
        assertThat(bench.listed()).containsExactly("pump WARNING active acknowledged");
        bench.judge("ALARM");
        bench.judge("WARNING");
        bench.judge("OK");

        assertThat(bench.listed()).containsExactly("pump ALARM over new");
        assertThat(bench.events)
                .extracting(event -> event.details().get("change"))
                .containsExactly(
                        "RAISED", "ACKNOWLEDGED", "WORSENED", "ACKNOWLEDGED", "EASED", "WORSENED", "EASED", "ENDED");
        assertThat(bench.changes).hasSameSizeAs(bench.events).startsWith("RAISED pump");
    }

    @Test
    void missingDataNeitherEndsNorRaisesItAgain() throws IOException {
        bench.judge("ALARM");
        bench.acknowledge();
        Alarm before = bench.only();

        bench.say("UNKNOWN", "ALARM");
        bench.pass(70);
        bench.pump.remove("standing");
        bench.send("pump.condition", Map.of("condition", "UNKNOWN"));
        bench.pass(70);
        bench.judge("ALARM");

        assertThat(bench.only()).isEqualTo(before);
    }

    @Test
    void aCheckThatOvertakesTheEventsCountsNoRiseTwice() {
        bench.sayLater("ALARM", "ALARM");
        bench.pass(1);
        bench.sayLater("OK", "OK");
        bench.deliver();
        bench.pass(3);

        assertThat(bench.changes).containsExactly("RAISED pump", "ENDED pump");
    }

    @Test
    void theReadingsCorrectWhatHappenedWhileTheListWasAway() {
        bench.sayLater("UNKNOWN", "WARNING");
        bench.pass(2);
        assertThat(bench.listed()).containsExactly("pump WARNING active new");
        bench.sayLater("OK", "OK");
        bench.pass(2);
        assertThat(bench.listed()).containsExactly("pump WARNING over new");
    }

    @Test
    void aMomentaryAlarmKeepsItsFirstAndItsLatestFile() {
        bench.send("knock.heard", Map.of("file", "/tmp/harmless.csv"));
        for (String name : List.of("first", "second", "third")) {
            bench.send("knock.heard", Map.of("text", " A\n" + name + " knock. ", "file", "/var/" + name + ".csv"));
        }
        bench.restart();

        assertThat(bench.listed()).containsExactly("knock ALARM over new");
        assertThat(bench.only().rises()).isEqualTo(3);
        assertThat(bench.only().message()).isEqualTo("A third knock.");
        assertThat(bench.only().evidence()).containsExactly("first.csv", "third.csv");
    }

    @Test
    void anAlarmThatKeepsRisingIsStoredOnceAMinuteButANewOneAtOnce() throws IOException {
        Path file = state.resolve("alarms.imu0.properties");
        for (int i = 0; i < 100; i++) {
            bench.send("knock.heard", Map.of("text", "A knock."));
        }
        assertThat(Files.readAllLines(file)).contains("knock.rises=30");
        bench.pass(1);
        bench.send("knock.heard", Map.of("text", "A knock."));
        bench.pass(58);
        assertThat(Files.readAllLines(file)).contains("knock.rises=100");
        bench.pass(2);
        assertThat(Files.readAllLines(file)).contains("knock.rises=101");

        bench.judge("ALARM");
        bench.restart();
        assertThat(bench.listed()).containsExactly("pump ALARM active new", "knock ALARM over new");
    }

    @Test
    void aResetEndsItAtOnce() {
        bench.judge("ALARM");
        bench.say("UNKNOWN", "UNKNOWN");

        assertThat(bench.listed()).containsExactly("pump ALARM over new");
    }

    @ParameterizedTest
    @CsvSource({"false, false, 5", "true, false, 60", "false, true, 60"})
    void aRemovedPartEndsItsAlarmButOneThatIsStartingHasAMinute(boolean isStarting, boolean restarts, int seconds) {
        bench.judge("ALARM");
        bench.pass(1);
        bench.pump.clear();
        bench.isStarting = isStarting;
        if (restarts) {
            bench.restart();
        }

        bench.pass(seconds - 1);
        assertThat(bench.listed()).containsExactly("pump ALARM active new");
        bench.pass(3);
        assertThat(bench.listed()).containsExactly("pump ALARM over new");
    }

    @Test
    void theAlarmsOfARemovedSensorEndAndStayForTheirAcknowledgement() throws IOException {
        bench.judge("ALARM");
        bench.hasSensor = false;
        bench.pass(7);
        bench.restart();

        assertThat(bench.listed()).containsExactly("pump ALARM over new");
        assertThat(bench.manager.listFor("other")).hasSize(1);
        bench.acknowledge();
        assertThat(bench.listed()).isEmpty();
    }

    @Test
    void aSimulatedSensorNeitherShowsNorEndsARealAlarm() throws IOException {
        bench.judge("ALARM");
        Alarm real = bench.only();
        new StateDirectory(state)
                .ofSensor(false)
                .checked("alarms.gone", 1)
                .write(new StateDirectory(state)
                        .checked("alarms.imu0", 1)
                        .read()
                        .orElseThrow());
        bench.isSimulated = true;
        bench.restart();
        assertThat(bench.listed()).isEmpty();
        bench.judge("WARNING");
        assertThat(bench.only().isSimulated()).isTrue();
        bench.acknowledge();
        bench.pass(70);

        bench.isSimulated = false;
        bench.manager.followSensors();
        assertThat(bench.manager.list())
                .hasSize(2)
                .contains(real)
                .allMatch(alarm -> alarm.isActive() && !alarm.isAcknowledged());
    }

    @Test
    void timesFromBeforeTheClockWasSetAreMarkedAndThenCorrected() {
        bench.boot = Instant.EPOCH;
        bench.judge("ALARM");
        bench.pass(2);
        bench.judge("OK");
        Alarm early = bench.only();
        assertThat(early.toMap()).containsEntry("time_doubtful", true);

        bench.boot = Bench.START;
        bench.pass(2);
        bench.restart();

        assertThat(bench.only().since())
                .isEqualTo(Bench.START.plusMillis(early.since().toEpochMilli()));
        assertThat(bench.only().until())
                .contains(Bench.START.plusMillis(early.until().orElseThrow().toEpochMilli()));
        assertThat(bench.only().toMap()).doesNotContainKey("time_doubtful");
    }

    @Test
    void aCommandThatOnlyLooksWritesNothing() {
        bench.isWriter = false;
        bench.judge("ALARM");

        assertThat(bench.only().evidence()).isEmpty();
        assertThat(state).isEmptyDirectory();
    }

    @Test
    void aDamagedFileIsReportedUntilThatIsAcknowledged() throws IOException {
        Files.writeString(state.resolve("alarms.imu0.properties"), "pump.level=AL");
        bench.restart();
        assertThat(bench.manager.problemsFor("imu0"))
                .singleElement()
                .asString()
                .contains("alarms.imu0.properties.damaged", "alarms ack");

        bench.acknowledge();
        bench.restart();
        assertThat(bench.manager.listProblems()).isEmpty();
    }

    @Test
    void aListThatCannotBeStoredSaysSoAndIsStoredOnceItCan() throws IOException {
        Path obstacle = Files.createDirectory(state.resolve("alarms.imu0.properties"));
        bench.judge("ALARM");
        assertThatThrownBy(bench::acknowledge).hasMessageContaining("alarms.imu0.properties");

        Files.delete(obstacle);
        bench.pass(10);
        assertThat(bench.manager.listProblems()).isEmpty();
        bench.restart();
        assertThat(bench.listed()).containsExactly("pump ALARM active acknowledged");
    }

    @Test
    void opensFormatVersionOne() throws IOException {
        Files.copy(Path.of("src/test/resources/alarms.imu0.properties"), state.resolve("alarms.imu0.properties"));
        bench.restart();

        assertThat(bench.listed()).containsExactly("vibration WARNING active acknowledged", "shock ALARM over new");
        Alarm shock = bench.manager.list().get(1);
        assertThat(shock.since()).isEqualTo("2026-03-01T00:00:00Z");
        assertThat(shock.rises()).isEqualTo(2);
        assertThat(shock.message()).isEqualTo("A shock of 4.6 g.");
        assertThat(shock.evidence())
                .containsExactly("imu0-000001-20260228T000000Z.csv", "imu0-000002-20260301T000000Z.csv");
    }
}
