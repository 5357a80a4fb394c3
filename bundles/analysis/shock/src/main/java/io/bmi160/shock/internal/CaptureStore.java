package io.bmi160.shock.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.bmi160.shock.internal.FigureLog.Entry;
import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.Owner;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts captures into a {@link CaptureFolder}, within its limits. A summary is written before its recording is renamed, and leaves only for
 * the {@link FigureLog}, so no crash costs figures. It changes the folder on one thread.
 */
final class CaptureStore {
    /** It keeps the list within what a remote command may answer. */
    static final int MOST_CAPTURES = 500;

    private static final Logger LOG = LoggerFactory.getLogger(CaptureStore.class);
    private static final String NUMBER = "number";
    /** For the small files, whose new content needs room beside the old. */
    private static final long SPARE_BYTES = 16_384;

    /** Figures are synced at once if they are this much worse than any before. */
    private static final double SYNC_FACTOR = 1.1;

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    final CaptureFolder folder;
    final WriteBudget budget;
    /** It keeps a number from being used again when someone has moved the captures away. */
    private final CheckedFile counter;

    private final ToLongFunction<Path> freeBytes;
    /** By stem, so that not every capture reads every summary. */
    private final Map<String, Double> severitiesMps2 = new HashMap<>();

    private boolean hasReadLog;
    private boolean hasFailed;
    private long lastNumber;
    private double syncedMps2;
    private final AtomicLong dropped = new AtomicLong();

    CaptureStore(StateDirectory state, String sensor, ToLongFunction<Path> freeBytes) {
        folder = new CaptureFolder(state.subfolder("shock").subfolder(sensor), sensor);
        counter = folder.state.checked(CaptureFolder.COUNTER, 1);
        budget = new WriteBudget(folder.state);
        this.freeBytes = freeBytes;
    }

    /** Some file systems report no sizes at all. */
    static long freeBytes(Path folder) {
        return folder.toFile().getTotalSpace() == 0
                ? Long.MAX_VALUE / 2
                : folder.toFile().getUsableSpace();
    }

    boolean isSaving() {
        return folder.state.savesByItself();
    }

    /** Returns how many captures' figures are gone. Any thread may ask. */
    long dropped() {
        return dropped.get();
    }

    /** Returns the recording, once it and its summary are on the disk. A failure leaves neither. */
    Path store(Summary summary, SampleHistory samples, ShockSettings settings) throws IOException {
        if (!isSaving()) {
            throw new Refused(
                    "This run stores nothing. A gateway does, and so does the command shock where none runs.");
        }
        long bytes = CaptureFolder.footprintBytes(RecordingExport.mostBytes(samples));
        if (bytes > settings.recordingsBytes) {
            throw new Refused(String.format(
                    Locale.ROOT,
                    "A capture of up to %.2f MB is larger than %s allows. Raise that, or shorten longest.s.",
                    bytes / 1e6,
                    ShockSettings.QUOTA));
        }
        if (!budget.allows(bytes, summary.severityMps2(), settings.dailyWriteBytes)) {
            throw new Refused("Captures have used up what " + ShockSettings.DAILY_WRITES
                    + " allows for a shock of this severity. Raise threshold.g, or that limit.");
        }
        List<Path> stored = new ArrayList<>();
        counter.exclusively(() -> {
            folder.makeOwn();
            String stem = folder.stem(nextNumber(), STAMP.format(summary.wallTime()));
            makeRoom(stem, summary.severityMps2(), bytes, settings);
            hasFailed = true;
            write(stem, summary, samples);
            hasFailed = false;
            stored.add(folder.recording(stem));
            lastNumber = folder.number(stem);
            try {
                // This syncs the folder, and with it the rename.
                counter.write(Collections.singletonMap(NUMBER, String.valueOf(lastNumber)));
                logOrphans(settings);
            } catch (IOException failure) {
                LOG.warn("{} is stored, but its folder cannot be kept in order: {}", stem, failure.toString());
            }
        });
        return stored.get(0);
    }

    /** Keeps the figures of captures that have no recording, and counts those that could not even wait for that. */
    void log(List<Summary> summaries, long moreDropped, ShockSettings settings) throws IOException {
        if (!isSaving()) {
            return;
        }
        counter.exclusively(() -> {
            folder.makeOwn();
            readLog();
            List<Entry> entries = new ArrayList<>();
            long number = nextNumber();
            for (Summary summary : summaries) {
                entries.add(new Entry(number++, summary));
            }
            // A sync for each capture of endless rattling would wear the flash that the budget spares.
            double worstMps2 =
                    summaries.stream().mapToDouble(Summary::severityMps2).max().orElse(0);
            boolean sync = worstMps2 > SYNC_FACTOR * syncedMps2;
            dropped.addAndGet(folder.log.add(entries, moreDropped, settings.figuresBytes, sync));
            syncedMps2 = sync ? worstMps2 : syncedMps2;
            lastNumber = number - 1;
        });
    }

    /** Lesser recordings go first, so that the quota holds during the write, and a full disk too can take a worse shock. */
    private void makeRoom(String stem, double severityMps2, long bytes, ShockSettings settings) throws IOException {
        deleteDrafts();
        List<String> stems = folder.stems();
        severitiesMps2.keySet().retainAll(stems);
        Map<String, Long> sizes = new HashMap<>();
        for (String old : stems) {
            sizes.put(
                    old,
                    CaptureFolder.footprintBytes(folder.recording(old).toFile().length()));
            severitiesMps2.computeIfAbsent(
                    old, unknown -> folder.read(old).map(Summary::severityMps2).orElse(0.0));
        }
        long spareBytes = freeBytes.applyAsLong(folder.path) - SPARE_BYTES;
        long diskBytes = sizes.values().stream().mapToLong(size -> size).sum() + spareBytes;
        if (hasFailed && spareBytes < bytes) {
            // Someone else takes the room that is made, and would get one recording after the other.
            diskBytes = 0;
        }
        List<String> candidates = new ArrayList<>(stems);
        candidates.add(stem);
        Set<String> kept = Retention.choose(
                candidates,
                name -> severitiesMps2.getOrDefault(name, severityMps2),
                name -> sizes.getOrDefault(name, bytes),
                Math.min(settings.recordingsBytes, diskBytes),
                MOST_CAPTURES);
        if (!kept.contains(stem)) {
            throw new Refused(
                    diskBytes < settings.recordingsBytes
                            ? "The disk under " + folder.path + " is full. Make room on it."
                            : "A worse shock fills " + ShockSettings.QUOTA + ". Raise that, or shorten longest.s.");
        }
        for (String old : stems) {
            if (!kept.contains(old)) {
                Files.deleteIfExists(folder.recording(old));
            }
        }
    }

    private void write(String stem, Summary summary, SampleHistory samples) throws IOException {
        Path draft = folder.draft(stem);
        try {
            try {
                RecordingExport.write(samples, draft);
            } finally {
                budget.spend(CaptureFolder.footprintBytes(draft.toFile().length()));
            }
            Owner.inherit(draft);
            folder.summary(stem).write(summary.stored);
            Files.move(draft, folder.recording(stem), ATOMIC_MOVE);
        } catch (IOException | RuntimeException failure) {
            try {
                deleteDrafts();
                Files.deleteIfExists(folder.summaryPath(stem));
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }

    /** Moves the summaries whose recordings are gone, whoever took them, to the log. */
    private void logOrphans(ShockSettings settings) throws IOException {
        List<String> orphans = folder.summarised();
        orphans.removeIf(stem -> !Files.notExists(folder.recording(stem), NOFOLLOW_LINKS));
        if (orphans.isEmpty()) {
            return;
        }
        readLog();
        List<Entry> entries = new ArrayList<>();
        for (String stem : orphans) {
            folder.read(stem).ifPresent(summary -> entries.add(new Entry(folder.number(stem), summary)));
        }
        dropped.addAndGet(folder.log.add(entries, orphans.size() - entries.size(), settings.figuresBytes, true));
        for (String stem : orphans) {
            Files.deleteIfExists(folder.summaryPath(stem));
        }
    }

    private void deleteDrafts() throws IOException {
        for (Path draft : folder.drafts()) {
            Files.deleteIfExists(draft);
        }
    }

    /** Reads what the last run left. It comes before the first write too, since a log of a newer format must be left alone. */
    void readLog() throws IOException {
        if (!hasReadLog) {
            FigureLog.Content content = folder.log.read();
            content.entries.forEach(entry -> lastNumber = Math.max(lastNumber, entry.number));
            dropped.set(content.dropped);
            hasReadLog = true;
        }
    }

    private long nextNumber() throws IOException {
        long counted = 0;
        try {
            counted =
                    Long.parseLong(counter.read().orElse(Collections.emptyMap()).getOrDefault(NUMBER, "0"));
        } catch (IOException | NumberFormatException unreadable) {
            LOG.warn("Numbering goes on from the captures that are there: {}", unreadable.getMessage());
        }
        return Math.max(Math.max(counted, lastNumber), folder.highestNumber()) + 1;
    }

    /** A limit leaves no room for a recording. The message has the cure. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1L;

        Refused(String message) {
            super(message);
        }
    }
}
