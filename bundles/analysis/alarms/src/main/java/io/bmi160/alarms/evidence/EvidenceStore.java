package io.bmi160.alarms.evidence;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.kit.result.SpectrumTable;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One sensor's evidence. It names a moment's files at once and writes them on another thread, so that no alarm waits for the
 * disk. Thread-safe.
 */
public final class EvidenceStore {
    private static final Logger LOG = LoggerFactory.getLogger(EvidenceStore.class);

    /** So many moments may be written at once, and then so many a day. Half are kept for first rises. */
    private static final int DAILY_MOMENTS = 24;

    private static final Duration DAY = Duration.ofDays(1);
    private static final int MOST_WAITING = 4;
    private static final long SAMPLE_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long DISK_WAIT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final String sensor;
    private final EvidenceFolder folder;
    private final Host host;
    private volatile Waveform waveform = new Waveform(0);
    private volatile @Nullable String problem;

    /** With those that wait for the disk. */
    private final List<EvidenceFile> files = new ArrayList<>();

    private long lastNumber;
    private double spentMoments;
    private long refilledNanos;
    private int waiting;

    /** What a store needs of its owner. */
    public interface Host {
        /** Returns the room for the files, or 0 if none are to be written just now. */
        long quotaBytes();

        /** Returns the monotonic time. */
        long nanoTime();

        /** Returns the sensor's spectra as they are now. */
        Optional<SpectrumTable> spectrum();

        /** Returns whether a listed alarm names a file. */
        boolean isNamed(String file);

        /** Runs a task on the thread that uses the disk. */
        void onDisk(Runnable task);
    }

    /** Lists what is stored. */
    public EvidenceStore(String sensor, StateDirectory state, Host host) {
        this.sensor = sensor;
        this.host = host;
        folder = new EvidenceFolder(state.folder("alarms").resolve(sensor), sensor);
        refilledNanos = host.nanoTime();
        try {
            files.addAll(folder.scan());
        } catch (IOException failure) {
            fail(failure);
        }
        lastNumber = files.stream().mapToLong(file -> file.number).max().orElse(0);
        // A gateway that keeps restarting must not get a new budget each time.
        Instant dayAgo = Instant.now().minus(DAY);
        spentMoments = files.stream()
                .filter(file -> folder.modified(file).isAfter(dayAgo)
                        && folder.modified(file).isBefore(dayAgo.plus(DAY).plus(DAY)))
                .mapToLong(file -> file.number)
                .distinct()
                .limit(DAILY_MOMENTS)
                .count();
    }

    /** Takes the sensor's samples, on one thread. */
    public void add(SampleBatch batch) {
        if (!waveform.takes(batch.accel())) {
            waveform = new Waveform(batch.accel().nominalRateHz());
        }
        waveform.add(batch);
    }

    /** Waits a moment for the samples up to an event's time. */
    public void awaitSamples(long timeNanos) {
        try {
            waveform.awaitTime(timeNanos, SAMPLE_WAIT_NANOS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    /** Keeps this moment if the budget allows. Returns its files, and the healthy ones of that baseline or else the newest. */
    public List<String> keepRise(String alarm, String baselineId, boolean isFirst) {
        List<String> names = keep(alarm, "", isFirst);
        if (!names.isEmpty()) {
            List<EvidenceFile> healthy = healthy(alarm);
            String baseline = EvidenceFile.checksum(baselineId);
            long number = healthy.stream()
                    .max(Comparator.<EvidenceFile, Boolean>comparing(file -> file.baseline.equals(baseline))
                            .thenComparingLong(file -> file.number))
                    .map(file -> file.number)
                    .orElse(0L);
            healthy.stream().filter(file -> file.number == number).forEach(file -> names.add(file.name));
        }
        return names;
    }

    /** Keeps this moment as the healthy one of a baseline, unless that has one: a newer one would follow a growing fault. */
    public void keepHealthy(String alarm, String baselineId) {
        String baseline = EvidenceFile.checksum(baselineId);
        if (healthy(alarm).stream().noneMatch(file -> file.baseline.equals(baseline))) {
            List<String> unused = keep(alarm, baseline, false);
        }
    }

    /** Returns whether a name is one of this store's that is neither on the disk nor on its way there. */
    public synchronized boolean lacks(String name) {
        return EvidenceFile.parse(sensor, name).isPresent() && files.stream().noneMatch(file -> file.name.equals(name));
    }

    /** Returns why the last moment was not stored, and the cure. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Returns the stored files. A healthy one is left out until its alarm has risen. */
    public List<StoredFile> files() throws IOException {
        awaitDisk();
        List<EvidenceFile> stored = folder.scan();
        Set<String> risen = stored.stream()
                .filter(file -> !file.isHealthy())
                .map(file -> file.alarm)
                .collect(Collectors.toSet());
        return stored.stream()
                .filter(file -> risen.contains(file.alarm))
                .map(file -> new StoredFile(file.name, folder.modified(file), folder.bytes(file), file.details()))
                .collect(Collectors.toList());
    }

    /** Opens a stored file. */
    public InputStream open(String name) throws IOException {
        EvidenceFile file = EvidenceFile.parse(sensor, name).orElseThrow(EvidenceStore::noSuchFile);
        awaitDisk();
        if (!Files.isRegularFile(folder.pathOf(file), LinkOption.NOFOLLOW_LINKS)) {
            throw noSuchFile();
        }
        return Files.newInputStream(folder.pathOf(file));
    }

    /** Returns what to tell someone who asks for another name. */
    public static NoSuchFileException noSuchFile() {
        return new NoSuchFileException("There is no such evidence. The quota may have removed it.");
    }

    /** Whoever has heard of an alarm may ask for its files before they are written. */
    private synchronized void awaitDisk() {
        long deadlineNanos = System.nanoTime() + DISK_WAIT_NANOS;
        try {
            while (waiting > 0 && deadlineNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized List<EvidenceFile> healthy(String alarm) {
        return files.stream()
                .filter(file -> file.isHealthy() && file.alarm.equals(alarm))
                .collect(Collectors.toList());
    }

    private List<String> keep(String alarm, String baseline, boolean isFirst) {
        long quotaBytes = host.quotaBytes();
        Optional<Waveform> samples = quotaBytes > 0 && hasBudget(isFirst) ? waveform.copy() : Optional.empty();
        if (!samples.isPresent()) {
            return new ArrayList<>();
        }
        Optional<SpectrumTable> spectrum = host.spectrum();
        Map<EvidenceFile, EvidenceFolder.Content> contents = new LinkedHashMap<>();
        synchronized (this) {
            lastNumber++;
            contents.put(
                    new EvidenceFile(sensor, alarm, lastNumber, baseline, EvidenceFile.WAVEFORM), samples.get()::write);
            spectrum.ifPresent(table -> contents.put(
                    new EvidenceFile(sensor, alarm, lastNumber, baseline, EvidenceFile.SPECTRUM),
                    file -> Disk.replace(file, table::writeTo)));
            files.addAll(contents.keySet());
            spentMoments++;
            waiting++;
        }
        host.onDisk(() -> write(contents, quotaBytes));
        return contents.keySet().stream().map(file -> file.name).collect(Collectors.toCollection(ArrayList::new));
    }

    private synchronized boolean hasBudget(boolean isFirst) {
        long nowNanos = host.nanoTime();
        spentMoments = Math.max(0, spentMoments - (double) (nowNanos - refilledNanos) / DAY.toNanos() * DAILY_MOMENTS);
        refilledNanos = nowNanos;
        int share = isFirst ? 1 : 2;
        return spentMoments + 1 <= (double) DAILY_MOMENTS / share && waiting < MOST_WAITING / share;
    }

    private void write(Map<EvidenceFile, EvidenceFolder.Content> contents, long quotaBytes) {
        Set<String> names = contents.keySet().stream().map(file -> file.name).collect(Collectors.toSet());
        try {
            for (Map.Entry<EvidenceFile, EvidenceFolder.Content> content : contents.entrySet()) {
                folder.write(content.getKey(), content.getValue());
            }
            if (!folder.prune(quotaBytes, name -> names.contains(name) || host.isNamed(name))) {
                for (EvidenceFile file : contents.keySet()) {
                    Files.deleteIfExists(folder.pathOf(file));
                }
                report("The evidence of " + sensor + " has no more room. Raise evidence.quota.mb of io.bmi160.alarms,"
                        + " or acknowledge the alarms that are over.");
            } else {
                problem = null;
            }
        } catch (IOException failure) {
            fail(failure);
        } finally {
            forgetMissing(Collections.max(contents.keySet(), Comparator.comparingLong(file -> file.number)).number);
        }
    }

    private void forgetMissing(long writtenNumber) {
        List<EvidenceFile> known;
        synchronized (this) {
            known = new ArrayList<>(files);
        }
        known.removeIf(file -> file.number > writtenNumber || Files.exists(folder.pathOf(file)));
        synchronized (this) {
            files.removeAll(known);
            waiting--;
            notifyAll();
        }
    }

    private void fail(IOException failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        report("Cannot keep evidence in " + folder.path + ": " + Disk.cause(cause) + ". Correct that, or set "
                + StateDirectory.PROPERTY + " (--state) to another directory.");
    }

    private void report(String trouble) {
        if (problem == null) {
            LOG.warn("{}", trouble);
        }
        problem = trouble;
    }
}
