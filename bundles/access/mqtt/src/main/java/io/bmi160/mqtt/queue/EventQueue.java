package io.bmi160.mqtt.queue;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Numbers events and keeps them on the disk until they are acknowledged. One thread calls the methods that are not
 * synchronized, and alone waits for the disk; any thread may call the rest.
 */
public final class EventQueue {
    /** Acknowledgements ride along with the next event if they can. Losing one costs no more than a duplicate. */
    static final long ACKNOWLEDGEMENT_DELAY_NANOS = TimeUnit.SECONDS.toNanos(5);

    static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** For the entries that a failed disk does not take. The default capacity fits. */
    static final int MOST_UNWRITTEN_BYTES = 1_500_000;

    private static final int READ_AHEAD = 32;

    private final LogFile file;
    private final Lane[] lanes = new Lane[Entry.LANES];

    /** Dropped on their way to the broker. They may still arrive, so only the file counts them yet. */
    private final Set<Entry> droppedInFlight = new HashSet<>();

    private long nextSeq;
    private long dropped;
    private @Nullable String whyDropped;
    private long unwrittenBytes;
    private String writtenCounts = "";
    private long writtenNanos;
    private volatile @Nullable String problem;

    /**
     * Reads what an earlier run has left. A disk that does not work is a {@link #problem()}, not an exception. The
     * function ranks the types of event in a file of format 1.
     */
    public EventQueue(Path folder, int capacity, Function<String, Urgency> urgencyOfType, long nowNanos)
            throws QueueInUseException {
        file = new LogFile(folder, new LogFormat(urgencyOfType));
        Arrays.setAll(lanes, lane -> new Lane());
        try {
            file.lock();
        } catch (QueueInUseException inUse) {
            throw inUse;
        } catch (IOException failure) {
            problem = explain(failure);
        }
        try {
            load(capacity, nowNanos);
        } catch (RuntimeException | Error failure) {
            release();
            throw failure;
        }
    }

    /** Returns whether anything has ever published from the folder. */
    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve(LogFile.NAME));
    }

    /**
     * Numbers the arrivals, drops the least urgent entries beyond the capacity, and returns when that is on the disk.
     * Each event that was lost before the queue uses up a number too.
     */
    public void add(long lost, List<? extends PendingEntry> arrivals, int capacity, long nowNanos) {
        long endSeq = nextSeq + lost + arrivals.size();
        skip(lost, "they were lost before they reached the queue.");
        try {
            arrivals.forEach(arrival -> put(arrival.numbered(nextSeq)));
        } finally {
            skip(endSeq - nextSeq, "queueing them failed.");
        }
        trim(capacity);
        if (problem == null) {
            write(false, UnaryOperator.identity(), nowNanos);
        }
        readAhead();
    }

    /** Records acknowledgements, applies a smaller capacity, and tries a failed disk again, each when it is due. */
    public void maintain(int capacity, long nowNanos) {
        trim(capacity);
        long ageNanos = nowNanos - writtenNanos;
        if (problem != null ? ageNanos >= RETRY_NANOS : ageNanos >= ACKNOWLEDGEMENT_DELAY_NANOS && hasChanged()) {
            write(false, UnaryOperator.identity(), nowNanos);
        }
        readAhead();
    }

    /** Changes each entry on the disk. Those that are in the heap stay as they are until a restart. */
    public void rewrite(UnaryOperator<Entry> edit, long nowNanos) {
        if (size() > 0) {
            write(true, edit, nowNanos);
        }
    }

    /** Makes the next entries of each lane ready for the sender. */
    public void readAhead() {
        for (int lane = 0; lane < lanes.length; lane++) {
            if (isLow(lanes[lane])) {
                read(lane);
            }
        }
    }

    /** Writes what is unwritten, and lets others have the queue. */
    public void close() {
        try {
            if (problem != null || hasChanged()) {
                write(false, UnaryOperator.identity(), writtenNanos);
            }
        } finally {
            release();
        }
    }

    public synchronized boolean wantsReadAhead() {
        return Arrays.stream(lanes).anyMatch(this::isLow);
    }

    /** Returns the oldest entry of each lane that is ready to be sent. */
    public synchronized List<Entry> heads() {
        List<Entry> heads = new ArrayList<>();
        Arrays.stream(lanes).filter(lane -> !lane.ready.isEmpty()).forEach(lane -> heads.add(lane.ready.getFirst()));
        return heads;
    }

    /** Notes that one of the heads is on its way. Returns false if it has been dropped since. */
    public synchronized boolean send(Entry head) {
        return lanes[head.lane()].ready.remove(head) && lanes[head.lane()].sent.add(head);
    }

    /** Drops one of the heads, and counts it. */
    public synchronized void drop(Entry head, String why) {
        count(lanes[head.lane()].ready.remove(head) ? 1 : 0, why);
    }

    public synchronized void acknowledge(Entry entry) {
        if (droppedInFlight.remove(entry)) {
            dropped--;
        }
        lanes[entry.lane()].sent.remove(entry);
    }

    /** Takes back what is on its way, since the connection has ended. */
    public synchronized void rewind() {
        droppedInFlight.clear();
        for (Lane lane : lanes) {
            while (!lane.sent.isEmpty()) {
                lane.ready.addFirst(lane.sent.removeLast());
            }
        }
    }

    public synchronized int size() {
        return Arrays.stream(lanes).mapToInt(Lane::size).sum();
    }

    /** Returns how many entries are not on their way yet. */
    public synchronized int unsent() {
        return size() - Arrays.stream(lanes).mapToInt(lane -> lane.sent.size()).sum();
    }

    /** Returns how many events were ever lost, before the queue, by overflow or to damage. */
    public synchronized long dropped() {
        return dropped - droppedInFlight.size();
    }

    /** Returns the cause of the latest loss since the last call, as the end of a sentence. */
    public synchronized Optional<String> takeWhyDropped() {
        Optional<String> why = Optional.ofNullable(whyDropped);
        whyDropped = null;
        return why;
    }

    /** Returns why new entries are in memory alone. */
    public synchronized Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void load(int capacity, long nowNanos) {
        Mark mark = file.load(lanes);
        nextSeq = mark.nextSeq;
        dropped = mark.dropped;
        writtenCounts = counts();
        writtenNanos = nowNanos;
        trim(capacity);
        if (file.wantsReplacing(size()) || hasChanged()) {
            write(false, UnaryOperator.identity(), nowNanos);
        }
        readAhead();
    }

    private void release() {
        try {
            file.close();
        } catch (IOException failure) {
            problem = explain(failure);
        }
    }

    private synchronized void put(Entry entry) {
        lanes[entry.lane()].unwritten.add(entry);
        unwrittenBytes += entry.heapBytes();
        nextSeq++;
    }

    private synchronized void skip(long lost, String why) {
        nextSeq += lost;
        count(lost, why);
    }

    private synchronized void count(long lost, String why) {
        dropped += lost;
        whyDropped = lost > 0 ? why : whyDropped;
    }

    private synchronized Entry takeUnwritten(Lane lane) {
        unwrittenBytes -= lane.unwritten.getFirst().heapBytes();
        return lane.unwritten.removeFirst();
    }

    private void trim(int capacity) {
        for (int lane = 0; lane < lanes.length; lane++) {
            while (!dropBeyond(capacity, lanes[lane])) {
                read(lane);
            }
        }
    }

    /** Returns false if the lane's oldest entry is to go, but must be read first. */
    private synchronized boolean dropBeyond(int capacity, Lane lane) {
        for (int excess = size() - capacity; excess > 0 && lane.size() > 0; excess--) {
            if (!lane.sent.isEmpty()) {
                droppedInFlight.add(lane.sent.removeFirst());
            } else if (!lane.ready.isEmpty()) {
                lane.ready.removeFirst();
            } else if (lane.stored == 0) {
                takeUnwritten(lane);
            } else {
                return false;
            }
            count(1, "the queue is full, routine ones first. Raise queue.max.events, or list ignored.events.");
        }
        while (problem != null && unwrittenBytes > MOST_UNWRITTEN_BYTES && !lane.unwritten.isEmpty()) {
            takeUnwritten(lane);
            count(1, "the disk does not take them, and no more fit in memory.");
        }
        return true;
    }

    private synchronized boolean isLow(Lane lane) {
        return lane.ready.size() < READ_AHEAD / 2
                && (lane.stored > 0 || (problem != null && !lane.unwritten.isEmpty()));
    }

    private void read(int index) {
        Lane lane = lanes[index];
        LineReader reader = file.from(lane.storedFromByte);
        for (int room = READ_AHEAD; room > 0; room--) {
            Entry entry;
            try {
                entry = lane.stored == 0 ? null : file.next(reader, found -> found.lane() == index && isStored(found));
            } catch (IOException unreadable) {
                entry = null;
            }
            synchronized (this) {
                if (entry != null) {
                    lane.makeReady(entry);
                    lane.stored--;
                    lane.storedFromByte = reader.position();
                    continue;
                }
                count(lane.stored, "their lines in " + file + " cannot be read.");
                lane.storedFromSeq = lane.stored > 0 && lane.unwritten.isEmpty() ? nextSeq : lane.storedFromSeq;
                lane.stored = 0;
                if (problem == null || lane.unwritten.isEmpty()) {
                    return;
                }
                lane.makeReady(takeUnwritten(lane));
            }
        }
    }

    private boolean isStored(Entry entry) {
        return lanes[entry.lane()].stored > 0 && entry.seq >= lanes[entry.lane()].storedFromSeq;
    }

    private boolean hasChanged() {
        return !writtenCounts.equals(counts());
    }

    private synchronized String counts() {
        return nextSeq + " " + size() + " " + dropped;
    }

    private synchronized String mark() {
        Mark mark = new Mark();
        mark.nextSeq = nextSeq;
        mark.waiting = size();
        mark.dropped = dropped;
        Arrays.setAll(mark.oldestSeqByLane, lane -> lanes[lane].oldestSeq());
        return LogFormat.line(mark);
    }

    private void write(boolean mustReplace, UnaryOperator<Entry> edit, long nowNanos) {
        writtenNanos = nowNanos;
        boolean whole = mustReplace || problem != null || file.isOldFormat() || file.wantsReplacing(size());
        List<Entry> older = new ArrayList<>();
        List<Entry> newer = new ArrayList<>();
        String mark;
        String counts;
        synchronized (this) {
            for (Lane lane : lanes) {
                older.addAll(lane.sent);
                older.addAll(lane.ready);
                newer.addAll(lane.unwritten);
            }
            mark = mark();
            counts = counts();
        }
        long endByte = file.lengthBytes();
        try {
            if (whole) {
                file.replace(older, this::isStored, newer, edit, mark);
            } else {
                file.append(newer, mark);
            }
        } catch (IOException failure) {
            problem = explain(failure);
            return;
        }
        synchronized (this) {
            for (Lane lane : lanes) {
                lane.storedFromByte = whole ? 0 : lane.stored == 0 ? endByte : lane.storedFromByte;
                lane.stored += lane.unwritten.size();
                lane.unwritten.clear();
            }
            unwrittenBytes = 0;
            writtenCounts = counts;
            problem = null;
        }
    }

    private String explain(IOException failure) {
        return "Cannot write " + file + ": " + cause(failure) + ". Events wait in memory, where a restart loses them."
                + " Correct that, or set " + StateDirectory.PROPERTY + " (--state) to another directory.";
    }

    private static String cause(IOException failure) {
        return failure instanceof FileAlreadyExistsException
                ? failure.getMessage() + " is not a folder"
                : Disk.cause(failure);
    }
}
