package io.bmi160.mqtt.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventQueueTest {
    private static final int ROOMY = 100;
    private static final long SECOND = 1_000_000_000;

    @TempDir
    Path state;

    private record Message(long lostBefore, String text) implements Arrival {
        @Override
        public String subtopic() {
            return "imu0/events/tap";
        }

        @Override
        public String payload(long seq) {
            return seq + " " + text;
        }
    }

    private Path log() {
        return state.resolve("queue/events.log");
    }

    private EventQueue open(int capacity) throws IOException {
        return new EventQueue(state.resolve("queue"), capacity, 0);
    }

    /** A kill leaves the file as it is, with no closing write. */
    private EventQueue afterKill() throws IOException {
        return with(Files.readAllBytes(log()));
    }

    private EventQueue with(byte[] content) throws IOException {
        Path folder = Files.createTempDirectory(state, "restart");
        Files.write(folder.resolve("events.log"), content);
        return new EventQueue(folder, ROOMY, 0);
    }

    private static void add(EventQueue queue, int capacity, String... texts) {
        queue.add(Arrays.stream(texts).map(text -> new Message(0, text)).toList(), capacity, 0);
    }

    private static List<String> waiting(EventQueue queue) {
        List<String> payloads = new ArrayList<>();
        for (var next = queue.after(0); next.isPresent(); next = queue.after(next.get().seq)) {
            payloads.add(next.get().payload());
        }
        return payloads;
    }

    @Test
    void whatIsQueuedSurvivesAKillInOrder() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b");
        add(queue, ROOMY, "c");

        EventQueue restarted = afterKill();
        add(restarted, ROOMY, "d");
        assertThat(waiting(restarted)).containsExactly("1 a", "2 b", "3 c", "4 d");
        assertThat(restarted.after(0).orElseThrow().subtopic).isEqualTo("imu0/events/tap");
        assertThat(restarted.dropped()).isZero();
    }

    @Test
    void anAcknowledgementIsWrittenLateSoAKillRepeatsAndNeverLoses() throws IOException {
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a", "b");
        queue.acknowledge(1);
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
        queue.acknowledge(2);
        queue.close();

        EventQueue next = open(ROOMY);
        add(next, ROOMY, "c");
        assertThat(waiting(next)).containsExactly("3 c");
    }

    @Test
    void overflowDropsTheOldestAndEarlierLossesUseUpNumbers() throws IOException {
        EventQueue queue = open(2);
        add(queue, 2, "a", "b", "c");
        queue.add(List.of(new Message(10, "d")), 2, 0);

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
            Contents contents = new Contents();
            int lines = LogFormat.read(new ByteArrayInputStream(whole, 0, length), contents);
            assertThat(contents.entries.keySet())
                    .containsExactlyElementsOf(length >= complete ? List.of(1L, 2L, 3L) : List.of(1L, 2L));
            assertThat(contents.dropped).isEqualTo(length >= recognisable && length < complete ? 1 : 0);
            assertThat(lines >= 0).as("may append at %d", length).isEqualTo(length == before || length == whole.length);
        }

        Files.createDirectories(state.resolve("torn"));
        Files.write(state.resolve("torn/events.log"), Arrays.copyOf(whole, complete - 1));
        add(new EventQueue(state.resolve("torn"), ROOMY, 0), ROOMY, "d");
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
        Files.writeString(log(), "bmi160-mqtt-queue 2\nprecious\n");
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a");
        queue.close();

        assertThat(queue.problem().orElseThrow()).contains("format version 2");
        assertThat(waiting(queue)).containsExactly("1 a");
        assertThat(log()).hasContent("bmi160-mqtt-queue 2\nprecious\n");
    }

    @Test
    void anUnusableDiskIsReportedAndCaughtUpWith() throws IOException {
        Path obstacle = Files.createFile(state.resolve("queue"));
        EventQueue queue = open(ROOMY);
        add(queue, ROOMY, "a");
        assertThat(queue.problem().orElseThrow()).contains("events.log", "not a folder", "memory", "--state");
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
        int capacity = 20;
        EventQueue queue = open(capacity);
        long made = 0;
        long acknowledged = 0;
        for (int turn = 0; turn < 300; turn++) {
            List<Message> batch = new ArrayList<>();
            for (int i = random.nextInt(12); i >= 0; i--) {
                batch.add(new Message(random.nextInt(20) == 0 ? 3 : 0, "x"));
                made += 1 + batch.get(batch.size() - 1).lostBefore;
            }
            queue.add(batch, capacity, 0);
            for (int i = random.nextInt(10); i > 0 && queue.size() > 0; i--, acknowledged++) {
                queue.acknowledge(queue.after(0).orElseThrow().seq);
            }
            if (random.nextInt(25) == 0) {
                queue.close();
                queue = open(capacity);
            }
            assertThat(acknowledged + queue.size() + queue.dropped()).isEqualTo(made);
            assertThat(Files.readAllLines(log())).hasSizeLessThan(600);
        }
        assertThat(made).isGreaterThan(1500);
        assertThat(queue.dropped()).isPositive();
    }
}
