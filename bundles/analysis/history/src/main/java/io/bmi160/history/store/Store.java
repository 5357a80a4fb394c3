package io.bmi160.history.store;

import io.bmi160.history.entry.Backlog;
import io.bmi160.history.entry.Entries;
import io.bmi160.history.entry.EventEntry;
import io.bmi160.history.entry.Run;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's file: commits the backlog to it, recovers from its failures, and lets readers in. Thread-safe. */
public final class Store {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final long PATIENCE_SECONDS = 10;

    public final Backlog backlog = new Backlog();
    public final Path file;

    private final StateDirectory state;

    /** Fair, so that many readers cannot keep a commit waiting. It guards the fields that are not volatile. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private @Nullable Database database;
    private boolean isDamaged;
    private boolean isClosed;
    private long retainedHour = Long.MIN_VALUE;
    private long retainedQuotaBytes;
    private long reportedLostSeconds;
    private long reportedLostEvents;

    private volatile @Nullable String failure;
    private volatile @Nullable String damage;
    private volatile long damageNanos;
    private volatile @Nullable Long commitStartNanos;

    /** What a reader does with the file. */
    public interface Query<T> {
        /** Returns what it has read. */
        T run(Tables tables) throws IOException;
    }

    private interface Work {
        void run() throws IOException;
    }

    /** Touches no disk. */
    public Store(StateDirectory state, String sensor) {
        this.state = state;
        file = state.folder("history").resolve(sensor + ".db");
    }

    /** Returns why entries are not being stored, or for a day that the file was damaged. It never waits. */
    public Optional<String> problem() {
        Long startNanos = commitStartNanos;
        if (startNanos != null && System.nanoTime() - startNanos > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
            return Optional.of(tooSlow());
        }
        boolean isRecent = System.nanoTime() - damageNanos < TimeUnit.DAYS.toNanos(1);
        return Optional.ofNullable(failure != null ? failure : isRecent ? damage : null);
    }

    /** Returns the room that the file takes with its log. */
    public long bytes() {
        return HistoryFile.bytes(file);
    }

    /** Opens the file for writing, so that a fault shows at once. A gateway that dies at each start adds nothing to it. */
    public void open(Run run) {
        boolean unused = write(run, this::connect);
    }

    /** Stores the backlog, and returns whether that is on the disk. If not, it waits for the next call. */
    public boolean commit(Run run, int intervalSeconds, long quotaBytes) {
        return write(run, () -> commitBacklog(run, intervalSeconds, quotaBytes));
    }

    private boolean write(Run run, Work work) {
        commitStartNanos = System.nanoTime();
        lock.lock();
        try {
            if (isClosed) {
                return false;
            }
            doOrRepair(run, work);
            if (failure != null) {
                LOG.info("{} is being written again.", file);
            }
            failure = null;
            return true;
        } catch (IOException cause) {
            String problem = "Cannot write " + file + ": " + explained(cause);
            if (!problem.equals(failure)) {
                LOG.warn("{} The newest entries wait in memory.", problem);
            }
            failure = problem;
            // On a full disk the log that is there can be used again, and closing would give it up.
            if (!(cause instanceof DatabaseException && ((DatabaseException) cause).isFull())) {
                disconnect();
            }
            return false;
        } finally {
            commitStartNanos = null;
            lock.unlock();
        }
    }

    /** Reads the file, together with the backlog. */
    public <T> T read(Query<T> query) throws IOException {
        try {
            if (!lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException(tooSlow());
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + file);
        }
        try {
            Database writer = database;
            if (writer != null) {
                return readWithBacklog(writer, query);
            }
            try (Database reader = HistoryFile.openToRead(file)) {
                reader.execute("BEGIN");
                return query.run(new Tables(reader));
            }
        } catch (IOException cause) {
            isDamaged |= isDamage(cause);
            throw new IOException("Cannot read " + file + ": " + explained(cause), cause);
        } finally {
            lock.unlock();
        }
    }

    /** Commits nothing. It waits for the disk. */
    public void close() {
        lock.lock();
        try {
            isClosed = true;
            disconnect();
        } finally {
            lock.unlock();
        }
    }

    /** The backlog is written and rolled back. That happens in memory, so looking at a page costs the flash nothing. */
    private <T> T readWithBacklog(Database writer, Query<T> query) throws IOException {
        try {
            try {
                writer.execute("BEGIN");
                new EntryWriter(writer).write(backlog.copy());
            } catch (DatabaseException full) {
                writer.rollBack();
            }
            return query.run(new Tables(writer));
        } finally {
            writer.rollBack();
        }
    }

    private void doOrRepair(Run run, Work work) throws IOException {
        try {
            if (!isDamaged) {
                work.run();
                return;
            }
        } catch (IOException cause) {
            if (!isDamage(cause)) {
                throw cause;
            }
        }
        isDamaged = false;
        disconnect();
        state.startSaving();
        long rows = Salvage.repair(file);
        String report = file + " was damaged, and is kept as " + file.getFileName() + ".damaged. " + rows
                + " of its rows were saved. Check the disk.";
        LOG.warn("{}", report);
        damageNanos = System.nanoTime();
        damage = report;
        backlog.add(lostEvent(run, Collections.singletonMap("reason", report)));
        work.run();
    }

    private void commitBacklog(Run run, int intervalSeconds, long quotaBytes) throws IOException {
        Database writer = connect();
        Retention retention = new Retention(writer, quotaBytes);
        long hour = (long) run.endSeconds / Tier.HOURS.stepSeconds;
        if (hour != retainedHour || quotaBytes != retainedQuotaBytes || retention.isUrgent()) {
            backlog.countLostEvents(retention.apply(intervalSeconds));
            retainedHour = hour;
            retainedQuotaBytes = quotaBytes;
        }
        retention.shortenLog(file);
        if (bytes() > quotaBytes) {
            throw new IOException(
                    "Its log would outgrow the quota, because another program keeps reading. Close that.");
        }

        long lostSeconds = backlog.lostSeconds();
        long lostEvents = backlog.lostEvents();
        Entries entries = backlog.take();
        boolean isStored = false;
        try {
            writer.execute("BEGIN IMMEDIATE");
            EntryWriter rows = new EntryWriter(writer);
            rows.write(entries);
            rows.write(lossReport(run, lostSeconds - reportedLostSeconds, lostEvents - reportedLostEvents));
            writer.execute("COMMIT");
            isStored = true;
        } finally {
            if (!isStored) {
                writer.rollBack();
                backlog.putBack(entries);
            }
        }
        reportedLostSeconds = lostSeconds;
        reportedLostEvents = lostEvents;
        HistoryFile.syncLog(file, retention.logBytes / 16);
        retention.shortenLog(file);
    }

    private static Entries lossReport(Run run, long seconds, long events) {
        Entries report = new Entries();
        if (seconds > 0 || events > 0) {
            Map<String, Object> details = new LinkedHashMap<>();
            details.put("trend.s", seconds);
            details.put("events", events);
            report.events.add(lostEvent(run, details));
        }
        return report;
    }

    private static EventEntry lostEvent(Run run, Map<String, ?> details) {
        return new EventEntry(run, run.endSeconds, EventEntry.LOST, details, 0, 0);
    }

    private Database connect() throws IOException {
        if (database == null || !Files.exists(file)) {
            disconnect();
            state.startSaving();
            database = HistoryFile.openToWrite(file);
            retainedHour = Long.MIN_VALUE;
        }
        return database;
    }

    private void disconnect() {
        if (database != null) {
            database.close();
            database = null;
        }
    }

    private String tooSlow() {
        return "The disk with " + file + " has not answered for " + PATIENCE_SECONDS + " s. Check it.";
    }

    private static boolean isDamage(IOException cause) {
        return cause instanceof DatabaseException && ((DatabaseException) cause).isDamage();
    }

    private static String explained(IOException cause) {
        return cause instanceof DatabaseException ? ((DatabaseException) cause).explained() : Disk.cause(cause);
    }
}
