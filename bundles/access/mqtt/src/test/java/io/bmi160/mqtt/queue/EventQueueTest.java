package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventQueueTest {
    private static final int ROOMY = 100;
    private static final long SECOND = 1_000_000_000;

    @TempDir
    Path state;

    private static PendingEntry message(Urgency urgency, boolean isSimulated, String text) {
        return seq -> new Entry(seq, urgency, isSimulated, "clock", "imu0/events/tap", seq + " " + text);
    }

    /** "alarm" is a condition, "shock" an incident, and anything else routine. "sim" in front makes it simulated. */
    private static PendingEntry message(String text) {
        return message(urgencyOf(text), text.startsWith("sim"), text);
    }

    private static Urgency urgencyOf(String text) {
        return text.contains("alarm") ? Urgency.CONDITION : text.contains("shock") ? Urgency.INCIDENT : Urgency.ROUTINE;
    }

    private static EventQueue open(Path folder, int capacity) throws IOException {
        return new EventQueue(folder, capacity, EventQueueTest::urgencyOf, 0);
    }

    private Path log() {
        return state.resolve("queue/events.log");
    }

    private EventQueue open(int capacity) throws IOException {
        return open(state.resolve("queue"), capacity);
    }

    /** A kill leaves the file as it is, with no closing write. */
    private EventQueue afterKill() throws IOException {
        return with(Files.readAllBytes(log()));
    }

    private EventQueue with(byte[] content) throws IOException {
        Path folder = Files.createTempDirectory(state, "restart");
        Files.write(folder.resolve("events.log"), content);
        return open(folder, ROOMY);
    }

    private static void add(EventQueue queue, int capacity, String... texts) {
        queue.add(0, Arrays.stream(texts).map(EventQueueTest::message).toList(), capacity, 0);
    }

    private static Entry send(EventQueue queue) {
        queue.readAhead();
        Entry oldest = Collections.min(queue.heads(), Comparator.comparingLong(entry -> entry.seq));
        assertThat(queue.send(oldest)).isTrue();
        return oldest;
    }

    private static List<String> waiting(EventQueue queue) {
        List<String> payloads = new ArrayList<>();
        for (queue.readAhead(); queue.unsent() > 0; queue.readAhead()) {
            payloads.add(send(queue).payload());
        }
        queue.rewind();
        return payloads;
    }

    private static String checked(String line) {
        CRC32 crc = new CRC32();
        crc.update(line.getBytes(US_ASCII));
        return "%08x %s\n".formatted(crc.getValue(), line);
    }

    @Test
    void whatIsQueuedSurvivesAKillInOrder() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b");
        add(queue, ROOMY, "c");

        EventQueue restarted = afterKill();
        add(restarted, ROOMY, "d");
        assertThat(waiting(restarted)).containsExactly("1 a", "2 b", "3 c", "4 d");
        assertThat(send(restarted).subtopic).isEqualTo("imu0/events/tap");
        assertThat(restarted.dropped()).isZero();
    }

    @Test
    void anAcknowledgementIsWrittenLateSoAKillRepeatsAndNeverLoses() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b");
        queue.acknowledge(send(queue));
        queue.maintain(ROOMY, 4 * SECOND);
        assertThat(waiting(queue)).containsExactly("2 b");
        assertThat(waiting(afterKill())).containsExactly("1 a", "2 b");

        queue.maintain(ROOMY, 5 * SECOND);
        assertThat(waiting(afterKill())).containsExactly("2 b");
    }

    @Test
    void numbersGoOnAfterAnEmptyQueueWasClosed() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b");
        queue.acknowledge(send(queue));
        queue.acknowledge(send(queue));
        queue.close();

        EventQueue next = open(ROOMY);
        add(next, ROOMY, "c");
        assertThat(waiting(next)).containsExactly("3 c");
    }

    @Test
    void overflowDropsTheOldestAndEarlierLossesUseUpNumbers() throws IOException {
        EventQueue queue = open(2);
        add(queue, 2, "a", "b", "c");
        queue.add(10, List.of(message("d")), 2, 0);

        for (EventQueue seen : List.of(queue, afterKill())) {
            assertThat(waiting(seen)).containsExactly("3 c", "14 d");
            assertThat(seen.dropped()).isEqualTo(12);
        }
    }

    @Test
    void aSmallerCapacityAtARestartCountsWhatItDrops() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b", "c");
        queue.close();

        assertThat(waiting(open(1))).containsExactly("3 c");
        assertThat(afterKill().dropped()).isEqualTo(2);
    }

    @Test
    void aWriteThatIsTornAtAnyByteCostsOnlyItself() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b");
        int before = (int) Files.size(log());
        add(queue, ROOMY, "c");
        byte[] whole = Files.readAllBytes(log());
        int recognisable = before + "01234567 E".length();
        int complete = Files.readString(log()).indexOf("3 c\n") + "3 c".length();

        for (int length = before; length <= whole.length; length++) {
            Path cut = Files.createTempDirectory(state, "cut");
            Files.write(cut.resolve("events.log"), Arrays.copyOf(whole, length));
            Lane[] lanes = Stream.generate(Lane::new).limit(Entry.LANES).toArray(Lane[]::new);
            LogFile file = new LogFile(cut, new LogFormat(EventQueueTest::urgencyOf));
            Mark mark = file.load(lanes);
            assertThat(Stream.of(lanes).mapToInt(Lane::size).sum()).isEqualTo(length >= complete ? 3 : 2);
            assertThat(mark.dropped).isEqualTo(length >= recognisable && length < complete ? 1 : 0);
            assertThat(file.wantsReplacing(3))
                    .as("may not append at %d", length)
                    .isEqualTo(length != before && length != whole.length);
            file.close();
        }

        Files.createDirectories(state.resolve("torn"));
        Files.write(state.resolve("torn/events.log"), Arrays.copyOf(whole, complete - 1));
        add(open(state.resolve("torn"), ROOMY), ROOMY, "d");
        assertThat(waiting(with(Files.readAllBytes(state.resolve("torn/events.log")))))
                .containsExactly("1 a", "2 b", "4 d");
    }

    @Test
    void aDamagedEventInTheMiddleIsCountedAndTheRestIsKept() throws IOException {
        add(open(ROOMY), ROOMY, "a", "b", "c");
        Files.writeString(log(), Files.readString(log()).replace("2 b", "2 x"));

        EventQueue restarted = afterKill();
        assertThat(waiting(restarted)).containsExactly("1 a", "3 c");
        assertThat(restarted.dropped()).isEqualTo(1);
    }

    @Test
    void aFileOfANewerVersionIsLeftAlone() throws IOException {
        Files.createDirectories(log().getParent());
        Files.writeString(log(), "bmi160-mqtt-queue 3\nprecious\n");
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a");
        queue.close();

        assertThat(queue.problem().orElseThrow()).contains("format version 3");
        assertThat(waiting(queue)).containsExactly("1 a");
        assertThat(log()).hasContent("bmi160-mqtt-queue 3\nprecious\n");
    }

    @Test
    void anUnusableDiskIsReportedAndCaughtUpWith() throws IOException {
        Path obstacle = Files.createFile(state.resolve("queue"));
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a");
        assertThat(queue.problem().orElseThrow()).contains("events.log", "memory", "--state");
        assertThat(waiting(queue)).containsExactly("1 a");

        Files.delete(obstacle);
        queue.maintain(ROOMY, 30 * SECOND);
        assertThat(queue.problem()).isEmpty();
        assertThat(waiting(afterKill())).containsExactly("1 a");
    }

    @Test
    void aFileThatIsDeletedMeanwhileIsWrittenWhole() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a");
        Files.delete(log());
        add(queue, ROOMY, "b");
        assertThat(waiting(afterKill())).containsExactly("1 a", "2 b");
    }

    @Test
    void aQueueHasOneUserAtATime() throws IOException {
        EventQueue first = open(ROOMY);
        assertThatThrownBy(() -> open(ROOMY)).isInstanceOf(QueueInUseException.class);
        first.close();
        assertThat(open(ROOMY).problem()).isEmpty();
    }

    @Test
    void neitherIdlingNorARestartWrites() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a");
        BasicFileAttributes before = Files.readAttributes(log(), BasicFileAttributes.class);
        queue.maintain(ROOMY, 3600 * SECOND);
        queue.close();
        open(ROOMY).close();

        BasicFileAttributes after = Files.readAttributes(log(), BasicFileAttributes.class);
        assertThat(after.fileKey()).isEqualTo(before.fileKey());
        assertThat(after.lastModifiedTime()).isEqualTo(before.lastModifiedTime());
    }

    @Test
    void everyEventIsAcknowledgedWaitingOrCountedAndTheFileStaysSmall() throws IOException {
        Random random = new Random(160);
        int capacity = 150;
        EventQueue queue = open(capacity);
        long made = 0;
        Set<Long> acknowledged = new HashSet<>();
        for (int turn = 0; turn < 300; turn++) {
            List<PendingEntry> batch = new ArrayList<>();
            for (int i = random.nextInt(12); i >= 0; i--) {
                batch.add(message(Urgency.values()[random.nextInt(3)], random.nextInt(4) == 0, "x"));
            }
            int lost = random.nextInt(5) == 0 ? 3 : 0;
            made += lost + batch.size();
            List<Entry> onTheirWay = new ArrayList<>();
            for (int i = random.nextInt(10); i > 0 && queue.unsent() > 0; i--) {
                onTheirWay.add(send(queue));
            }
            queue.add(lost, batch, capacity, 0);
            for (Entry entry : random.nextInt(4) == 0 ? List.<Entry>of() : onTheirWay) {
                queue.acknowledge(entry);
                assertThat(acknowledged.add(entry.seq)).isTrue();
            }
            queue.rewind();
            if (random.nextInt(25) == 0) {
                queue.close();
                queue = open(capacity);
            }
            assertThat(acknowledged.size() + queue.size() + queue.dropped()).isEqualTo(made);
            assertThat(Files.readAllLines(log())).hasSizeLessThan(850);
        }
        assertThat(made).isGreaterThan(1500);
        assertThat(queue.dropped()).isPositive();
    }

    @Test
    void routineEventsAreDroppedFirstThenIncidentsAndAlarmsLast() throws IOException {
        EventQueue queue = open(3);
        add(queue, 3, "alarm", "shock", "step", "step");
        assertThat(waiting(afterKill())).containsExactly("1 alarm", "2 shock", "4 step");
        add(queue, 3, "shock", "shock", "step");
        assertThat(waiting(afterKill())).containsExactly("1 alarm", "5 shock", "6 shock");
        assertThat(afterKill().dropped()).isEqualTo(4);
    }

    @Test
    void aSimulatedAlarmDoesNotPushOutARealStep() throws IOException {
        EventQueue queue = open(2);
        add(queue, 2, "step", "sim alarm", "sim step", "sim alarm");
        assertThat(waiting(afterKill())).containsExactly("1 step", "4 sim alarm");
    }

    @Test
    void anEventThatIsDroppedOnItsWayCountsOnlyIfItDoesNotArrive() throws IOException {
        EventQueue queue = open(2);
        add(queue, 2, "a", "b");
        Entry first = send(queue);
        send(queue);
        add(queue, 2, "c", "d");
        assertThat(queue.dropped()).isZero();
        assertThat(afterKill().dropped()).isEqualTo(2);

        queue.acknowledge(first);
        queue.rewind();
        assertThat(queue.dropped()).isEqualTo(1);
    }

    @Test
    void aFileOfFormat1IsRankedAndKeepsItsAlarmThroughASmallerCapacity() throws IOException {
        StringBuilder old = new StringBuilder("bmi160-mqtt-queue 1\n");
        for (int seq = 1; seq <= 300; seq++) {
            old.append(checked("E " + seq + " imu0/events/" + (seq < 4 ? "alarm" : "step") + " {" + seq + "}"));
        }
        old.append(checked("M 3 301 298 2"));
        Files.createDirectories(log().getParent());
        Files.writeString(log(), old);
        open(1000).close();
        assertThat(log()).hasContent(old.toString());

        open(3).close();
        assertThat(waiting(afterKill())).containsExactly("{3}", "{299}", "{300}");
        assertThat(afterKill().dropped()).isEqualTo(2 + 295);
    }

    @Test
    void withoutADiskTheHeapIsBoundedAndTheAlarmStays() throws IOException {
        Files.createFile(state.resolve("queue"));
        EventQueue queue = open(100_000);
        add(queue, 100_000, "alarm");
        for (int i = 0; i < 10; i++) {
            queue.add(0, Collections.nCopies(1000, message("x".repeat(1000))), 100_000, 0);
        }
        assertThat(queue.size()).isBetween(1000, EventQueue.MOST_UNWRITTEN_BYTES / 1000);
        assertThat(queue.size() + queue.dropped()).isEqualTo(10_001);
        assertThat(queue.takeWhyDropped().orElseThrow()).contains("disk", "memory");
        assertThat(waiting(queue)).startsWith("1 alarm");
    }

    @Test
    void linesThatAreDamagedWhileTheyWaitAreCounted() throws IOException {
        EventQueue queue = open(ROOMY);
        queue.add(0, Collections.nCopies(80, message("a")), ROOMY, 0);
        Files.writeString(log(), Files.readString(log()).replace(" 70 a", " 70 x"));
        assertThat(waiting(queue)).hasSize(79).doesNotContain("70 a", "70 x");
        assertThat(queue.dropped()).isEqualTo(1);
    }

    @Test
    void aFailureInTheMiddleOfABatchIsCounted() throws IOException {
        EventQueue queue = open(ROOMY);
        PendingEntry failing = seq -> {
            throw new OutOfMemoryError();
        };
        assertThatThrownBy(() -> queue.add(0, List.of(message("a"), failing, message("c")), ROOMY, 0))
                .isInstanceOf(OutOfMemoryError.class);
        add(queue, ROOMY, "d");
        assertThat(waiting(afterKill())).containsExactly("1 a", "4 d");
        assertThat(afterKill().dropped()).isEqualTo(2);
    }
}
