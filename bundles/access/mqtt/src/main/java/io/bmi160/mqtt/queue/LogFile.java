package io.bmi160.mqtt.queue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bmi160.support.state.Disk;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The queue on the disk. It grows by appending, and is written anew only when most of it is obsolete. For one thread. */
final class LogFile {
    private static final int SPARE_LINES = 512;

    private final Path folder;
    private final Path path;
    private @Nullable FolderLock lock;

    /** Until this is so, a file that is there may hold events that we do not know, and is left alone. */
    private boolean isOurs;

    private String whyNotOurs = "it could not be read at the start";

    /** Negative while the file's end is in doubt. */
    private int lines = -1;

    private long lengthBytes;

    LogFile(Path folder) {
        this.folder = folder;
        path = folder.resolve("events.log");
    }

    void lock() throws IOException {
        if (lock == null) {
            lock = FolderLock.take(folder);
            Disk.deleteDrafts(path);
        }
    }

    Contents read() {
        Contents contents = new Contents();
        try (InputStream in = new FileInputStream(path.toFile())) {
            lines = LogFormat.read(in, contents);
            lengthBytes = Files.size(path);
            isOurs = true;
            return contents;
        } catch (IOException absentOrUnreadable) {
            whyNotOurs = "it could not be read at the start: " + absentOrUnreadable.getMessage();
            return new Contents();
        }
    }

    /** Returns whether the next write should be a {@link #replace}. */
    boolean wantsReplacing(int waiting) {
        return lines < 0 || lines > 2 * waiting + SPARE_LINES || path.toFile().length() != lengthBytes;
    }

    /** Returns when the entries are on the disk. */
    void append(List<Entry> entries, String mark) throws IOException {
        int before = lines;
        lines = -1;
        lock();
        try (FileOutputStream file = new FileOutputStream(path.toFile(), true)) {
            OutputStream out = new BufferedOutputStream(file);
            for (Entry entry : entries) {
                out.write(LogFormat.event(entry).getBytes(US_ASCII));
            }
            out.write(mark.getBytes(US_ASCII));
            out.flush();
            file.getFD().sync();
        }
        lengthBytes = Files.size(path);
        lines = before + entries.size() + 1;
    }

    void replace(List<Entry> entries, String mark) throws IOException {
        lines = -1;
        lock();
        if (!isOurs && Files.exists(path)) {
            throw new IOException(whyNotOurs + "; it is left alone until a restart");
        }
        isOurs = true;
        Disk.replace(path, new SequenceInputStream(lineByLine(entries, mark)));
        lengthBytes = Files.size(path);
        lines = entries.size() + 2;
    }

    void close() throws IOException {
        if (lock != null) {
            lock.release();
            lock = null;
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }

    /** A full queue in one piece would double its share of a small heap. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing but an Enumeration.
    private static Enumeration<InputStream> lineByLine(List<Entry> entries, String mark) {
        return new Enumeration<InputStream>() {
            private int index = -1;

            @Override
            public boolean hasMoreElements() {
                return index <= entries.size();
            }

            @Override
            public InputStream nextElement() {
                String line = index < 0
                        ? LogFormat.HEADER
                        : index < entries.size() ? LogFormat.event(entries.get(index)) : mark;
                index++;
                return new ByteArrayInputStream(line.getBytes(US_ASCII));
            }
        };
    }
}
