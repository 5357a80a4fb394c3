package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.alarms.list.AlarmList;
import io.bmi160.alarms.list.Rise;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.alarm.Alarms;
import io.bmi160.history.HistoryFixture;
import io.bmi160.kit.result.Json;
import io.bmi160.support.state.StateDirectory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real history, alarm list, queue and cursor in virtual time, with kills, short outages, and the broker away for a
 * seventh of the time. {@code -Dweek.days=7} gives the full length, with 50 kills.
 */
class WeekTest {
    private static final int DAYS = Integer.getInteger("week.days", 0);
    private static final int SECONDS = DAYS > 0 ? DAYS * 86_400 : Boolean.getBoolean("thorough") ? 21_000 : 4200;
    private static final int KILLS = DAYS > 0 ? 50 : SECONDS / 1400;
    private static final int LONGEST_PAUSE_SECONDS = DAYS > 0 ? 900 : 180;
    private static final int TREND_SECONDS = 60;
    private static final long START_SECONDS = 1_800_000_000;
    private static final String READING = "vibration.velocity.rms.mmps";

    @TempDir
    Path state;

    private final Random random = new Random(Long.getLong("week.seed", 1));
    private final VirtualBroker broker = new VirtualBroker();

    /** The seconds that were measured, and not lost to a kill. */
    private final BitSet measured = new BitSet();

    /** What each kill has cost, in seconds. */
    private final List<Integer> kills = new ArrayList<>();

    private final List<String> alarmChanges = new ArrayList<>();
    private final Map<String, Object> alarmService = new HashMap<>();
    private int second;
    private int lastAlarmSecond;
    private HistoryFixture history;
    private AlarmList alarms;
    private VirtualPublisher publisher;

    @Test
    void everyIntervalAndAlarmIsAtTheBrokerOrCountedAndAKillLosesAtMostAMinute() throws Exception {
        BitSet away = new BitSet();
        away.set(2 * SECONDS / 7, 3 * SECONDS / 7);
        for (int outage = 0; outage < 2 * KILLS; outage++) {
            int start = random.nextInt(SECONDS);
            away.set(start, Math.min(SECONDS, start + 1 + random.nextInt(LONGEST_PAUSE_SECONDS)));
        }
        int share = SECONDS / KILLS;
        TreeSet<Integer> killSeconds = new TreeSet<>();
        for (int kill = 0; kill < KILLS; kill++) {
            killSeconds.add(kill * share + 60 + random.nextInt(share - LONGEST_PAUSE_SECONDS - 60));
        }
        broker.bytesPerSecond = 1200;

        start();
        for (int connectedSeconds = 0; second < SECONDS + 300; ) {
            connectedSeconds = away.get(second) ? 0 : connectedSeconds + 1;
            publisher.setConnected(connectedSeconds > 0);
            if (second < SECONDS && random.nextInt(share / 4) == 0) {
                changeAlarm();
            }
            measured.set(second++);
            history.run(Duration.ofSeconds(1));
            publisher.step(second);
            if (killSeconds.remove(second)) {
                kill();
                connectedSeconds = 0;
            } else if (connectedSeconds == 30) {
                checkRetainedList();
            }
        }

        assertThat(kills).hasSize(KILLS);
        checkRetainedList();
        checkAlarmEvents();
        checkTrend();
        publisher.close();
        history.close();
    }

    private Instant now() {
        return Instant.ofEpochSecond(START_SECONDS + second);
    }

    private void start() throws Exception {
        // Each value is its own second, so a message shows what it was made of.
        history = new HistoryFixture(state, now()).reading(READING, seconds -> seconds - START_SECONDS);
        Map<String, String> keys = Map.of("trend.interval.s", "" + TREND_SECONDS, "readings", "none");
        publisher = new VirtualPublisher(state.resolve("mqtt"), broker, keys, second);
        publisher.shared.history = history;
        publisher.shared.sources.sensors.add(Parts.sensor("imu0", false));
        alarms = new AlarmList("imu0", new StateDirectory(state), this::now, () -> 0, (change, alarm) -> {
            String what = change + " at " + second;
            alarmChanges.add(what);
            publisher.shared.inbox.put(new OutgoingEvent(
                    "imu0", "alarms.condition", Instant.now(), System.nanoTime(), 0, Map.of("what", what)));
        });
        alarmService.put("list", alarms.alarms());
        publisher.shared.alarms = Parts.stub(Alarms.class, alarmService);
    }

    private void kill() throws Exception {
        history.kill();
        publisher.kill();
        int killSecond = second;
        // Most are a restart by the service manager, and some a power cut.
        second += 5 + random.nextInt(kills.size() % 3 == 2 ? LONGEST_PAUSE_SECONDS - 5 : 20);
        start();
        Instant killed = Instant.ofEpochSecond(START_SECONDS + killSecond);
        int keptSeconds = history.trend("imu0", READING, killed.minusSeconds(1200), killed, 1000).stream()
                .mapToInt(point -> (int) point.max() + 1)
                .max()
                .orElse(0);
        kills.add(measured.get(keptSeconds, killSecond).cardinality());
        measured.clear(keptSeconds, killSecond);
    }

    private void changeAlarm() {
        if (random.nextInt(3) == 0) {
            alarms.acknowledge(any -> true);
        } else if (alarms.active("vibration").isPresent()) {
            alarms.end("vibration", now(), "");
        } else {
            alarms.raise(new Rise("vibration", Alarm.Level.ALARM, now(), "It shakes."), first -> List.of("wave.csv"));
        }
        alarms.save();
        alarmService.put("list", alarms.alarms());
        lastAlarmSecond = second;
    }

    private void checkRetainedList() {
        if (second - lastAlarmSecond > 20) {
            assertThat(broker.retained.get("p/alarms").get("alarms").toString())
                    .isEqualTo(
                            Json.of(alarms.alarms().stream().map(Alarm::toMap).toList()));
        }
    }

    private void checkAlarmEvents() {
        SortedMap<Long, String> bySeq = new TreeMap<>();
        broker.on(".*/alarms.condition")
                .forEach(event -> bySeq.put(
                        event.get("seq").asLong(), event.at("/details/what").asText()));
        assertThat(bySeq.values()).isNotEmpty().containsExactlyElementsOf(alarmChanges);
        assertThat(broker.retained.get("p/status").get("dropped").asInt()).isZero();
    }

    private void checkTrend() {
        List<JsonNode> messages = broker.on("p/imu0/trend");
        SortedMap<Integer, JsonNode> bySeq = new TreeMap<>();
        for (JsonNode message : messages) {
            int seq = message.get("seq").asInt();
            assertThat(message.get("time_s").asLong()).isEqualTo(START_SECONDS + (long) seq * TREND_SECONDS);
            if (!message.has("ahead") && !bySeq.containsKey(seq)) {
                int lastSeq = bySeq.isEmpty() ? 0 : bySeq.lastKey();
                assertThat(seq)
                        .as("oldest first, with each gap counted")
                        .isEqualTo(lastSeq + message.get("lost_before").asInt() + 1);
                bySeq.put(seq, message);
            }
        }
        int intervals = bySeq.lastKey();
        int lost = bySeq.get(intervals).get("lost").asInt();
        assertThat(intervals).isGreaterThanOrEqualTo(second / TREND_SECONDS - 2).isEqualTo(bySeq.size() + lost);

        int mostLostSeconds = Collections.max(kills);
        assertThat(mostLostSeconds).isLessThanOrEqualTo(60);
        for (int seq = 1; seq <= intervals; seq++) {
            int start = (seq - 1) * TREND_SECONDS;
            BitSet own = measured.get(start, start + TREND_SECONDS);
            assertThat(bySeq.containsKey(seq)).as("interval %d arrived", seq).isEqualTo(!own.isEmpty());
            if (!own.isEmpty()) {
                JsonNode values = bySeq.get(seq).get("readings").get(READING);
                assertThat(values.get("min").asInt()).as("least of %d", seq).isEqualTo(start + own.nextSetBit(0));
                assertThat(values.get("max").asInt()).as("greatest of %d", seq).isEqualTo(start + own.length() - 1);
            }
        }
        System.out.printf(
                "%d intervals: %d arrived, %d counted as lost, %d sent again. %d changes of alarms. A kill lost up to %d s.%n",
                intervals, bySeq.size(), lost, messages.size() - bySeq.size(), alarmChanges.size(), mostLostSeconds);
    }
}
