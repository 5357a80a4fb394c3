package io.bmi160.mqtt.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bmi160.api.text.UserText;
import io.bmi160.support.state.Disk;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The ids of the requests that were run, in memory and in a file that is appended to. Those of changes have room of their
 * own, and none is forgotten before it has expired, so no flood lets a change run twice. For one thread at a time.
 */
final class RequestLog {
    static final String FILE = "requests.log";
    static final int MOST_IDS = 1000;
    static final int UNFINISHED = -1;

    private static final String HEADER = "bmi160-requests 1";
    private static final int MOST_LINES = 4 * MOST_IDS;
    private static final int LARGEST_FILE_BYTES = 128 * MOST_LINES;
    private static final Pattern LINE = Pattern.compile(
            "((changes|looks) (" + Request.ID + ") ([0-9a-f]{1,8}) (\\d{1,18}) (-?\\d{1,9})) ([0-9a-f]{1,8})");

    final Path file;
    private final Map<String, Entry> changes = new LinkedHashMap<>();
    private final Map<String, Entry> looks = new LinkedHashMap<>();
    private boolean isLoaded;

    /** At first and after a failure it is full, since the file may end in half a line and must be written afresh. */
    private int lines = MOST_LINES;

    RequestLog(Path folder) {
        file = folder.resolve(FILE);
    }

    /** A request that was begun. */
    static final class Entry {
        final boolean isChange;
        final String id;
        final int exitStatus;
        private final String wordsCheck;
        private final long expiresSeconds;

        private Entry(boolean isChange, String id, String wordsCheck, long expiresSeconds, int exitStatus) {
            this.isChange = isChange;
            this.id = id;
            this.wordsCheck = wordsCheck;
            this.expiresSeconds = expiresSeconds;
            this.exitStatus = exitStatus;
        }

        boolean isOf(List<String> words) {
            return wordsCheck.equals(check(words));
        }

        private String line() {
            String line = (isChange ? "changes " : "looks ") + id + " " + wordsCheck + " " + expiresSeconds + " "
                    + exitStatus;
            return line + " " + check(line) + "\n";
        }
    }

    /** While the file cannot be read, an id may be missing here, and {@link #begin} takes no change. */
    Optional<Entry> find(String id, long nowSeconds) {
        try {
            load(nowSeconds);
        } catch (IOException unreadable) {
            // A gateway with a bad disk must still answer questions about itself.
        }
        return Optional.ofNullable(changes.getOrDefault(id, looks.get(id)));
    }

    /**
     * Notes a request before it runs, and a change on the disk. Returns false if there is no room for another change.
     *
     * @throws IOException only for a change, which is then not noted
     */
    boolean begin(Request request, boolean isChange, long nowSeconds) throws IOException {
        long expiresSeconds = isChange ? (long) Math.ceil(request.expiresSeconds) : 0;
        Entry entry = new Entry(isChange, request.id, check(request.words), expiresSeconds, UNFINISHED);
        try {
            load(nowSeconds);
            if (isChange && changes.size() >= MOST_IDS && firstToExpire().expiresSeconds >= nowSeconds) {
                return false;
            }
            append(entry);
        } catch (IOException failure) {
            if (isChange) {
                throw failure;
            }
        }
        remember(entry);
        return true;
    }

    /** Notes how a change has ended. */
    void finish(String id, int exitStatus) throws IOException {
        Entry begun = changes.get(id);
        if (begun != null) {
            Entry ended = new Entry(true, id, begun.wordsCheck, begun.expiresSeconds, exitStatus);
            remember(ended);
            append(ended);
        }
    }

    private void remember(Entry entry) {
        Map<String, Entry> ids = entry.isChange ? changes : looks;
        if (ids.size() >= MOST_IDS && !ids.containsKey(entry.id)) {
            ids.remove(
                    entry.isChange
                            ? firstToExpire().id
                            : ids.keySet().iterator().next());
        }
        ids.put(entry.id, entry);
    }

    private Entry firstToExpire() {
        return changes.values().stream()
                .min(Comparator.comparingLong(entry -> entry.expiresSeconds))
                .orElseThrow(IllegalStateException::new);
    }

    /** What only looks is not synced. That spares the flash, and only a power cut can make it run again. */
    private void append(Entry entry) throws IOException {
        if (!isLoaded) {
            return;
        }
        int linesBefore = lines;
        lines = MOST_LINES;
        if (linesBefore >= MOST_LINES || !Files.exists(file)) {
            StringBuilder text = new StringBuilder(HEADER + "\n");
            changes.values().forEach(kept -> text.append(kept.line()));
            looks.values().forEach(kept -> text.append(kept.line()));
            Disk.replace(file, out -> out.write(text.toString().getBytes(ISO_8859_1)));
            Disk.deleteDrafts(file);
            linesBefore = changes.size() + looks.size();
        }
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(entry.line().getBytes(ISO_8859_1));
            if (entry.isChange) {
                out.getFD().sync();
            }
        }
        lines = linesBefore + 1;
    }

    private void load(long nowSeconds) throws IOException {
        if (isLoaded || Files.notExists(file)) {
            isLoaded = true;
            return;
        }
        String[] stored;
        try (InputStream in = new FileInputStream(file.toFile())) {
            stored = new String(UserText.readUpTo(in, LARGEST_FILE_BYTES), ISO_8859_1).split("\n", MOST_LINES + 2);
        }
        boolean isDamaged = !stored[0].equals(HEADER);
        if (isDamaged && stored[0].matches("bmi160-requests \\d+")) {
            throw new IOException("a later release wrote it; delete it");
        }
        // What follows the last line end was not synced, so it is no change that has begun.
        for (int i = 1; i < stored.length - 1; i++) {
            Matcher line = LINE.matcher(stored[i]);
            if (line.matches() && check(line.group(1)).equals(line.group(7))) {
                remember(new Entry(
                        line.group(2).equals("changes"),
                        line.group(3),
                        line.group(4),
                        Long.parseLong(line.group(5)),
                        Integer.parseInt(line.group(6))));
            } else {
                isDamaged = true;
            }
        }
        long ageSeconds = nowSeconds - Files.getLastModifiedTime(file).toMillis() / 1000;
        if (isDamaged && Math.abs(ageSeconds) <= Dispatcher.FURTHEST_EXPIRY_SECONDS) {
            throw new IOException("it is damaged; wait an hour, until what it held has expired");
        }
        isLoaded = true;
    }

    private static String check(List<String> words) {
        return Integer.toHexString(words.hashCode());
    }

    private static String check(String line) {
        CRC32 crc = new CRC32();
        crc.update(line.getBytes(ISO_8859_1));
        return Long.toHexString(crc.getValue());
    }
}
