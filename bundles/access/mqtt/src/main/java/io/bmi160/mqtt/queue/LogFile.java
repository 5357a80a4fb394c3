package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.ProcessLock;
import io.bmi160.support.state.UnsyncedException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The queue on the disk. It grows by appending, and is written anew only when most of it is obsolete. For one thread. */
final class LogFile {
    static final String NAME = "events.log";

    private static final int SPARE_LINES = 512;

    private final Path folder;
    private final Path path;
    private final LogFormat format;
    private @Nullable ProcessLock lock;

    /** Kept open, so that the entries outlast the file's deletion. */
    private @Nullable RandomAccessFile opened;

    private String whyNotOpened = "it could not be read at the start";
    private boolean isOldFormat;

    /** Negative while the file's end is in doubt. */
    private int lines = -1;

    private long lengthBytes;

    LogFile(Path folder, LogFormat format) {
        this.folder = folder;
        this.format = format;
        path = folder.resolve(NAME);
    }

    void lock() throws IOException {
        if (lock == null) {
            lock = ProcessLock.tryTake(folder, "lock").orElseThrow(() -> new QueueInUseException(folder));
            Disk.deleteDrafts(path);
        }
    }

    /** Counts each lane's whole entries, and those of damaged lines as dropped. It keeps none of them in the heap. */
    Mark load(Lane[] lanes) {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            Mark mark = lastMark(new LineReader(file, 0, file.length()));
            int[] counts = count(new LineReader(file, 0, file.length()), mark);
            open();
            for (int lane = 0; lane < lanes.length; lane++) {
                lanes[lane].stored = counts[lane];
                lanes[lane].storedFromSeq = mark.oldestSeqByLane[lane];
            }
            return mark;
        } catch (IOException absentOrUnreadable) {
            whyNotOpened = "it could not be read at the start: " + absentOrUnreadable.getMessage();
            lines = -1;
            return new Mark();
        }
    }

    long lengthBytes() {
        return lengthBytes;
    }

    LineReader from(long position) {
        return new LineReader(opened, position, lengthBytes);
    }

    /** Returns the next whole entry that is wanted, or null at the end. */
    @Nullable
    Entry next(LineReader reader, Predicate<Entry> isWanted) throws IOException {
        for (String line = reader.next(); line != null; line = reader.next()) {
            Entry entry = format.entry(line);
            if (entry != null && isWanted.test(entry)) {
                return entry;
            }
        }
        return null;
    }

    /** Returns whether the file is damaged, changed by others, or mostly obsolete. */
    boolean wantsReplacing(int waiting) {
        return lines < 0 || lines > 2 * waiting + SPARE_LINES || path.toFile().length() != lengthBytes;
    }

    boolean isOldFormat() {
        return isOldFormat;
    }

    /** Returns when the entries are on the disk. */
    void append(List<Entry> entries, String mark) throws IOException {
        int before = lines;
        lines = -1;
        lock();
        try (FileOutputStream file = new FileOutputStream(path.toFile(), true)) {
            Writer out = new OutputStreamWriter(file, US_ASCII);
            for (Entry entry : entries) {
                out.write(LogFormat.line(entry));
            }
            out.write(mark);
            out.flush();
            file.getFD().sync();
        }
        lengthBytes = Files.size(path);
        lines = before + entries.size() + 1;
    }

    /** Writes the older entries, then those of the present file that are kept, then the newer ones. */
    void replace(List<Entry> older, Predicate<Entry> isKept, List<Entry> newer, UnaryOperator<Entry> edit, String mark)
            throws IOException {
        lines = -1;
        lock();
        if (opened == null && Files.exists(path)) {
            // It may hold events that we do not know.
            throw new IOException(whyNotOpened + "; it is left alone until a restart");
        }
        AtomicInteger entries = new AtomicInteger();
        Function<Entry, String> lineOf = entry -> {
            entries.incrementAndGet();
            return LogFormat.line(edit.apply(entry));
        };
        try {
            Disk.replace(path, file -> {
                Writer out = new OutputStreamWriter(file, US_ASCII);
                out.write(LogFormat.HEADER);
                for (Entry entry : older) {
                    out.write(lineOf.apply(entry));
                }
                LineReader reader = from(0);
                for (Entry entry = next(reader, isKept); entry != null; entry = next(reader, isKept)) {
                    out.write(lineOf.apply(entry));
                }
                for (Entry entry : newer) {
                    out.write(lineOf.apply(entry));
                }
                out.write(mark);
                out.flush();
            });
        } catch (UnsyncedException inPlace) {
            if (opened == null) {
                open();
            }
            throw inPlace;
        }
        open();
        isOldFormat = false;
        // With the header and the mark.
        lines = entries.get() + 2;
    }

    void close() throws IOException {
        try {
            if (opened != null) {
                opened.close();
            }
        } finally {
            if (lock != null) {
                lock.release();
                lock = null;
            }
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private void open() throws IOException {
        RandomAccessFile before = opened;
        opened = new RandomAccessFile(path.toFile(), "r");
        lengthBytes = opened.length();
        if (before != null) {
            before.close();
        }
    }

    private Mark lastMark(LineReader reader) throws IOException {
        String header = reader.next();
        boolean hasHeader = header != null && LogFormat.isHeader(header);
        isOldFormat = !LogFormat.HEADER.equals(header);
        Mark last = new Mark();
        boolean isWhole = false;
        int count = 1;
        for (String line = reader.next(); line != null; line = reader.next(), count++) {
            Mark mark = LogFormat.mark(line);
            last = mark == null ? last : mark;
            isWhole = mark != null && line.endsWith("\n");
        }
        lines = hasHeader && isWhole ? count : -1;
        return last;
    }

    /** Brings the mark up to date with what the file really holds. */
    private int[] count(LineReader reader, Mark mark) throws IOException {
        int[] counts = new int[Entry.LANES];
        long[] fromSeq = Arrays.copyOf(mark.oldestSeqByLane, Entry.LANES);
        long foundOfMark = 0;
        long foundAfterMark = 0;
        long nextSeq = mark.nextSeq;
        int tornAtEnd = 0;
        for (String line = reader.next(); line != null; line = reader.next()) {
            Entry entry = format.entry(line);
            if (entry != null && entry.seq >= fromSeq[entry.lane()]) {
                fromSeq[entry.lane()] = entry.seq + 1;
                counts[entry.lane()]++;
                foundOfMark += entry.seq < mark.nextSeq ? 1 : 0;
                foundAfterMark += entry.seq < mark.nextSeq ? 0 : 1;
                nextSeq = Math.max(nextSeq, entry.seq + 1);
            }
            if (entry == null && LogFormat.looksLikeEntry(line)) {
                tornAtEnd++;
            } else if (entry != null || LogFormat.mark(line) != null) {
                tornAtEnd = 0;
            }
        }
        long lost = Math.max(0, mark.waiting - foundOfMark) + nextSeq - mark.nextSeq - foundAfterMark + tornAtEnd;
        lines = lost > 0 ? -1 : lines;
        mark.dropped += lost;
        mark.nextSeq = nextSeq + tornAtEnd;
        return counts;
    }
}
