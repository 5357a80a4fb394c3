package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.Sources;
import io.bmi160.mqtt.queue.PendingEntry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PayloadsTest {
    private static final Instant NOW = Instant.ofEpochSecond(1_800_000_000, 250_000_400);
    private static final Gateway GATEWAY = new Gateway("0123456789ab", "pump7");
    private static final ReadingSpec STEPS = ReadingSpec.counter("steps", "");

    private final Payloads payloads = new Payloads("r1");

    private static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    private static OutgoingEvent tap(Map<String, Object> details) {
        return new OutgoingEvent("imu0", "single.tap", NOW, 0, 2_500_000, details);
    }

    @Test
    void aMissingReadingIsNullWithItsReasonAndAnOlderOneHasItsTime() {
        List<Reading> readings = List.of(
                Reading.of(STEPS, NOW, 12L),
                Reading.missing(ReadingSpec.measurement("accel.x.mps2", "", ""), NOW, "No bus."),
                Reading.of(ReadingSpec.measurement("peak.mps2", "", ""), NOW.minusSeconds(60), 1.5));

        assertThat(payloads.readings(3, NOW, "imu0", false, readings))
                .isEqualTo(json("{'version':1,'run':'r1','seq':3,'time_s':1800000000.25,'sensor':'imu0',"
                        + "'readings':{'accel.x.mps2':null,'peak.mps2':1.5,'steps':12},"
                        + "'problems':{'accel.x.mps2':'No bus.'},'measured_s':{'peak.mps2':1799999940.25}}"));
    }

    @Test
    void anEventIsOneLineOfAscii() {
        assertThat(payloads.event(7, tap(Map.of("peak.mps2", 2.5, "reason", "9°\n")), false))
                .isEqualTo(json("{'version':1,'run':'r1','seq':7,'time_s':1800000000.25,'uncertainty_s':0.0025,"
                        + "'sensor':'imu0','type':'single.tap',"
                        + "'details':{'peak_mps2':2.5,'reason':'9\\u00b0\\u000a'}}"));
    }

    @Test
    void anOversizedEventLosesItsDetailsAlone() {
        assertThat(payloads.event(7, tap(Map.of("text", "x".repeat(9000))), false))
                .endsWith(json("'type':'single.tap','details':null}"));
    }

    @Test
    void statusesAreNumberedAndTheWillClaimsNoTime() {
        Payloads.GatewayStatus current = new Payloads.GatewayStatus(NOW, List.of("imu0"), 2, 5, Optional.empty());
        assertThat(payloads.online(GATEWAY, current))
                .isEqualTo(json("{'version':1,'run':'r1','seq':1,'time_s':1800000000.25,'status':'online',"
                        + "'reason':'connected','gateway':'0123456789ab','host':'pump7','sensors':['imu0'],"
                        + "'queued':2,'dropped':5,'problem':null}"));
        assertThat(payloads.stopped(GATEWAY, current))
                .contains(json("'seq':2"), json("'status':'offline','reason':'stopped'"));
        assertThat(payloads.will(GATEWAY))
                .isEqualTo(json("{'version':1,'run':'r1','seq':null,'time_s':null,'status':'offline',"
                        + "'reason':'connection.lost','gateway':'0123456789ab','host':'pump7'}"));
    }

    @Test
    void whatASimulatedSensorSaysIsMarked() {
        assertThat(payloads.event(7, tap(Map.of()), true)).contains(json("'sensor':'imu0','simulated':true"));
        assertThat(payloads.readings(1, NOW, "imu0", true, List.of())).contains(json("'simulated':true"));
    }

    @Test
    void aFullInboxKeepsTheAlarmAndPassesOnEveryLoss() {
        Inbox inbox = new Inbox(payloads, new EventClassifier(new Sources()), new WallClock());
        inbox.lose(4);
        inbox.put(new OutgoingEvent("imu0", "pump.condition", NOW, 0, 0, Map.of()));
        for (int i = 0; i < Inbox.CAPACITY + 2; i++) {
            inbox.put(tap(Map.of("n", i)));
        }
        assertThat(inbox.takeLost()).isEqualTo(7);
        List<PendingEntry> taken = inbox.takeAllBut(Set.of());
        assertThat(taken).hasSize(Inbox.CAPACITY);
        assertThat(taken.get(0).numbered(8).subtopic).isEqualTo("imu0/events/pump.condition");
        assertThat(taken.get(1).numbered(9).payload()).contains(json("{'n':3}"));
        assertThat(inbox.isEmpty()).isTrue();
    }

    @Test
    void aSourceThatThrowsGivesMissingReadings() {
        Sources sources = new Sources();
        sources.readings.add(new ReadingSource() {
            @Override
            public String factoryPid() {
                return "com.example";
            }

            @Override
            public List<ReadingSpec> specs() {
                return List.of(STEPS);
            }

            @Override
            public List<Reading> read(String sensor) {
                throw new IllegalStateException("broken");
            }
        });
        assertThat(sources.read("imu0").get(0).problem().orElseThrow()).contains("com.example", "broken");
    }
}
