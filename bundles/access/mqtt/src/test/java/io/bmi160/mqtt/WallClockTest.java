package io.bmi160.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.kit.result.BootTime;
import io.bmi160.kit.result.Sources;
import io.bmi160.mqtt.queue.Entry;
import io.bmi160.mqtt.queue.EventQueue;
import io.bmi160.mqtt.queue.Urgency;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WallClockTest {
    private static final long SECOND = 1_000_000_000;
    private static final long TRUE_BOOT_SECONDS = 1_800_000_000;
    private static final String TRUE_TIME = "\"time_s\":1800000042.5,\"uncertainty_s\"";
    private static final String MARKED = "\"time_s\":42.5,\"time_doubtful\":true,";

    private final Sources sources = new Sources();
    private long offsetSeconds;
    private long suspendedSeconds;
    private final WallClock clock = clockOf("first");

    private WallClock clockOf(String process) {
        LongSupplier offsetNanos = () -> offsetSeconds * SECOND;
        return new WallClock(process, offsetNanos, new BootTime(offsetNanos, () -> suspendedSeconds * 1000));
    }

    /** 42.5 s after the boot. */
    private Entry raise(long eventOffsetSeconds) {
        Inbox inbox = new Inbox(new Payloads("r1"), new EventClassifier(sources), clock);
        Instant time = Instant.ofEpochSecond(eventOffsetSeconds + 42, SECOND / 2);
        inbox.put(new OutgoingEvent("imu0", "tap", time, 42 * SECOND + SECOND / 2, 0, Map.of()));
        return inbox.takeAllBut(Set.of()).get(0).numbered(1);
    }

    private static String sent(WallClock by, Entry entry) {
        return Payloads.toSend(by.redated(entry));
    }

    @Test
    void anEventOf1970IsMarkedUntilTheClockIsSetAndThenHasItsTrueTime() {
        Entry early = raise(0);
        assertThat(sent(clock, early)).contains(MARKED);
        offsetSeconds = TRUE_BOOT_SECONDS;
        assertThat(sent(clock, early)).contains(TRUE_TIME);
        assertThat(sent(clock, clock.redated(early))).contains(TRUE_TIME);
        assertThat(sent(clock, raise(0)))
                .as("one that reaches us after the step")
                .contains(TRUE_TIME);
        assertThat(sent(clockOf("second"), early)).as("after a restart").contains(MARKED);
    }

    @Test
    void aClockThatWasADayBehindIsCorrectedToo() {
        offsetSeconds = TRUE_BOOT_SECONDS - 86_400;
        Entry early = raise(offsetSeconds);
        offsetSeconds = TRUE_BOOT_SECONDS;
        assertThat(sent(clock, early)).contains(TRUE_TIME);
    }

    @Test
    void neitherASuspensionNorAClockThatFallsBackTo1970MovesAnEvent() {
        offsetSeconds = TRUE_BOOT_SECONDS;
        Entry entry = raise(offsetSeconds);
        offsetSeconds += 3600;
        suspendedSeconds += 3600;
        assertThat(sent(clock, entry)).contains(TRUE_TIME);
        offsetSeconds = 3600;
        assertThat(sent(clock, entry)).contains(TRUE_TIME);
    }

    @Test
    void virtualTimeIsNotTheHostsToCorrect() {
        offsetSeconds = TRUE_BOOT_SECONDS;
        sources.sensors.add(Parts.sensor("imu0", true));
        assertThat(sent(clock, raise(0))).contains(MARKED);
    }

    @Test
    void theTrueTimeOutlastsARestartThatComesAfterTheClockWasSet(@TempDir Path state) throws IOException {
        EventQueue queue = new EventQueue(state, 10, type -> Urgency.ROUTINE, 0);
        queue.add(0, List.of(seq -> raise(0)), 10, 0);
        offsetSeconds = TRUE_BOOT_SECONDS;
        queue.rewrite(clock::redated, 0);
        queue.close();

        EventQueue restarted = new EventQueue(state, 10, type -> Urgency.ROUTINE, 0);
        assertThat(sent(clockOf("second"), restarted.heads().get(0))).contains(TRUE_TIME);
        restarted.close();
    }

    @Test
    void readingsOf1970AreMarked() {
        assertThat(new Payloads("r1").readings(1, Instant.ofEpochMilli(42_500), "imu0", false, List.of()))
                .contains(MARKED);
    }
}
