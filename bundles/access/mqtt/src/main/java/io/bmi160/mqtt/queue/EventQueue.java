package io.bmi160.mqtt.queue;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Numbers events and keeps them until they are acknowledged. One thread calls {@link #add}, {@link #maintain} and
 * {@link #close}, and alone waits for the disk; any thread may call the rest.
 */
public final class EventQueue {
    /** Acknowledgements ride along with the next event if they can. Losing one costs no more than a duplicate. */
    static final long ACKNOWLEDGEMENT_DELAY_NANOS = TimeUnit.SECONDS.toNanos(5);

    static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final LogFile file;
    private final Contents contents;

    /** Later entries are still on their way to the disk. */
    private long queuedThroughSeq;

    private long dropped;
    private String writtenMark = "";
    private long writtenNanos;
    private volatile @Nullable String problem;

    /** Reads what an earlier run has left. A disk that does not work is a {@link #problem()}, not an exception. */
    public EventQueue(Path folder, int capacity, long nowNanos) throws QueueInUseException {
        file = new LogFile(folder);
        try {
            file.lock();
        } catch (QueueInUseException inUse) {
            throw inUse;
        } catch (IOException failure) {
            problem = explain(failure);
        }
        contents = file.read();
        queuedThroughSeq = contents.nextSeq - 1;
        writtenMark = LogFormat.mark(contents);
        writtenNanos = nowNanos;
        trim(capacity);
        if (file.wantsReplacing(contents.entries.size()) || !writtenMark.equals(LogFormat.mark(contents))) {
            write(nowNanos);
        }
        release();
    }

    /** Numbers the arrivals, drops the oldest entries beyond the capacity, and returns when that is on the disk. */
    public void add(List<? extends Arrival> arrivals, int capacity, long nowNanos) {
        for (Arrival arrival : arrivals) {
            long seq = nextSeq() + arrival.lostBefore();
            put(new Entry(seq, arrival.subtopic(), arrival.payload(seq)), capacity);
        }
        if (problem == null) {
            write(nowNanos);
        }
        release();
    }

    /** Records acknowledgements, applies a smaller capacity, and tries a failed disk again, each when it is due. */
    public void maintain(int capacity, long nowNanos) {
        trim(capacity);
        long ageNanos = nowNanos - writtenNanos;
        if (problem != null ? ageNanos >= RETRY_NANOS : ageNanos >= ACKNOWLEDGEMENT_DELAY_NANOS && hasChanged()) {
            write(nowNanos);
        }
        release();
    }

    /** Writes what is unwritten, and lets others have the queue. */
    public void close() {
        if (problem != null || hasChanged()) {
            write(writtenNanos);
        }
        try {
            file.close();
        } catch (IOException failure) {
            problem = explain(failure);
        }
    }

    /** Returns the oldest entry with a higher number. */
    public synchronized Optional<Entry> after(long seq) {
        return Optional.ofNullable(contents.entries.higherEntry(seq))
                .map(found -> found.getValue())
                .filter(entry -> entry.seq <= queuedThroughSeq);
    }

    /** Removes the entries up to this number. */
    public synchronized void acknowledge(long seq) {
        contents.entries.headMap(seq, true).clear();
    }

    public synchronized int size() {
        return contents.entries.size()
                - contents.entries.tailMap(queuedThroughSeq, false).size();
    }

    /** Returns how many events were ever lost, before the queue, by overflow or to damage. */
    public synchronized long dropped() {
        return dropped;
    }

    /** Returns why the entries are in memory alone. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private synchronized long nextSeq() {
        return contents.nextSeq;
    }

    private synchronized void put(Entry entry, int capacity) {
        contents.add(entry);
        trim(capacity);
    }

    private synchronized void trim(int capacity) {
        while (contents.entries.size() > capacity) {
            contents.entries.pollFirstEntry();
            contents.dropped++;
        }
    }

    private synchronized void release() {
        queuedThroughSeq = contents.nextSeq - 1;
        dropped = contents.dropped;
    }

    private synchronized boolean hasChanged() {
        return !writtenMark.equals(LogFormat.mark(contents));
    }

    private void write(long nowNanos) {
        writtenNanos = nowNanos;
        boolean whole = file.wantsReplacing(size()) || problem != null;
        List<Entry> entries;
        String mark;
        synchronized (this) {
            entries = new ArrayList<>(contents.entries
                    .tailMap(whole ? 0 : queuedThroughSeq, false)
                    .values());
            mark = LogFormat.mark(contents);
        }
        try {
            if (whole) {
                file.replace(entries, mark);
            } else {
                file.append(entries, mark);
            }
            writtenMark = mark;
            problem = null;
        } catch (IOException failure) {
            problem = explain(failure);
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
