package io.bmi160.shock.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts captures into a {@link Folder} and takes the oldest out. The recording's rename comes after its summary and its removal
 * before, so a summary alone is a leftover. It changes the folder only under a lock, since a second process may share it.
 */
final class Shelf {
    /** It keeps the list within what a remote command may answer. */
    static final int MOST_CAPTURES = 500;

    private static final Logger LOG = LoggerFactory.getLogger(Shelf.class);
    private static final String NUMBER = "number";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    final Folder folder;
    /** It keeps a number from being used again when someone has moved the captures away. */
    private final CheckedFile counter;

    private long writtenBytes;

    Shelf(StateDirectory state, String sensor) {
        folder = new Folder(state.folder("shock").resolve(sensor), sensor);
        counter = new StateDirectory(folder.path).checked("counter", 1);
    }

    /** Removes what a crash has left. It creates nothing where there is no folder. */
    void tidy() throws IOException {
        if (!folder.leftovers().isEmpty()) {
            counter.exclusively(this::deleteLeftovers);
        }
    }

    /** Returns the recording, once it and its summary are on the disk. A failure leaves neither, and costs no older capture. */
    Path store(Summary summary, History samples, long quotaBytes) throws IOException {
        List<Path> stored = new ArrayList<>();
        counter.exclusively(() -> stored.add(storeUnderLock(summary, samples, quotaBytes)));
        return stored.get(0);
    }

    /** Returns what has gone to the disk so far, failed attempts included. */
    long writtenBytes() {
        return writtenBytes;
    }

    private Path storeUnderLock(Summary summary, History samples, long quotaBytes) throws IOException {
        deleteLeftovers();
        long number = Math.max(lastNumber(), folder.highestNumber()) + 1;
        String stem = folder.stem(number, STAMP.format(summary.wallTime()));
        write(stem, summary, samples, quotaBytes);
        try {
            makeRoom(quotaBytes);
            // This syncs the folder, and with it the rename.
            counter.write(Collections.singletonMap(NUMBER, String.valueOf(number)));
        } catch (IOException failure) {
            LOG.warn("{} is stored, but its folder cannot be kept in order: {}", stem, failure.toString());
        }
        return folder.recording(stem);
    }

    private void write(String stem, Summary summary, History samples, long quotaBytes) throws IOException {
        Path draft = folder.draft(stem);
        try {
            try {
                Instants.write(samples, draft);
            } finally {
                writtenBytes += Folder.footprintBytes(draft);
            }
            if (Folder.footprintBytes(draft) > quotaBytes) {
                throw new OverQuota(Folder.footprintBytes(draft));
            }
            folder.summary(stem).write(summary.stored);
            Files.move(draft, folder.recording(stem), ATOMIC_MOVE);
        } catch (IOException | RuntimeException failure) {
            try {
                deleteLeftovers();
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }

    private void makeRoom(long quotaBytes) throws IOException {
        List<String> stems = folder.stems();
        long usedBytes = stems.stream()
                .map(folder::recording)
                .mapToLong(Folder::footprintBytes)
                .sum();
        for (int i = 0; i < stems.size() - 1 && (usedBytes > quotaBytes || stems.size() - i > MOST_CAPTURES); i++) {
            Path recording = folder.recording(stems.get(i));
            usedBytes -= Folder.footprintBytes(recording);
            Files.deleteIfExists(recording);
        }
        deleteLeftovers();
    }

    private void deleteLeftovers() throws IOException {
        for (Path leftover : folder.leftovers()) {
            if (Files.isRegularFile(leftover, NOFOLLOW_LINKS)) {
                Files.deleteIfExists(leftover);
            }
        }
    }

    private long lastNumber() {
        try {
            return Long.parseLong(counter.read().orElse(Collections.emptyMap()).getOrDefault(NUMBER, "0"));
        } catch (IOException | NumberFormatException unreadable) {
            LOG.warn("Numbering goes on from the captures that are there: {}", unreadable.getMessage());
            return 0;
        }
    }

    /** One capture is larger than the whole quota. */
    static final class OverQuota extends IOException {
        private static final long serialVersionUID = 1L;

        OverQuota(long bytes) {
            super(String.format(
                    Locale.ROOT,
                    "A capture of %.2f MB is larger than %s. Raise that, or shorten longest.s.",
                    bytes / 1e6,
                    ShockSettings.QUOTA));
        }
    }
}
