package io.bmi160.shock.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.bmi160.api.reading.StoredFile;
import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Names and reads one sensor's captures. A recording is ours only if it has our kind of name and a summary beside it. The number in
 * the name tells its age, since the wall clock cannot. Thread-safe.
 */
final class CaptureFolder {
    private static final Logger LOG = LoggerFactory.getLogger(CaptureFolder.class);
    private static final String RECORDING = ".csv";
    private static final String SUMMARY = ".properties";
    private static final String DRAFT = ".csv.tmp";
    private static final long BLOCK_BYTES = 4096;

    static final String COUNTER = "counter";

    /** It changes once, if a simulated sensor begins on captures of unknown origin. */
    volatile Path path;

    final StateDirectory state;
    final FigureLog log;
    private final String sensor;
    private final Pattern names;

    CaptureFolder(StateDirectory state, String sensor) {
        this.state = state;
        path = state.folderToRead(COUNTER);
        this.sensor = sensor;
        log = new FigureLog(state.folder("figures.log"));
        names = Pattern.compile("(?<stem>" + Pattern.quote(sensor) + "-(?<number>\\d{6,18})-\\d{8}T\\d{6}Z)"
                + "(?<ending>\\.csv|\\.properties|\\.csv\\.tmp|\\.properties\\.\\d+\\.tmp)");
    }

    /** Returns the room that a recording takes with its summary, in whole blocks. */
    static long footprintBytes(long bytes) {
        return bytes == 0 ? 0 : ((bytes + BLOCK_BYTES - 1) / BLOCK_BYTES + 1) * BLOCK_BYTES;
    }

    String stem(long number, String stamp) {
        return String.format(Locale.ROOT, "%s-%06d-%s", sensor, number, stamp);
    }

    Path recording(String stem) {
        return path.resolve(stem + RECORDING);
    }

    Path draft(String stem) {
        return path.resolve(stem + DRAFT);
    }

    CheckedFile summary(String stem) {
        return new StateDirectory(path).checked(stem, Summary.FORMAT_VERSION);
    }

    Path summaryPath(String stem) {
        return path.resolve(stem + SUMMARY);
    }

    /** Comes before each change, so that what may be a real chip's captures is copied and never removed. */
    void makeOwn() throws IOException {
        Path own = state.folder("");
        if (!path.equals(own)) {
            for (Matcher name : scan()) {
                try (InputStream content =
                        new FileInputStream(path.resolve(name.group()).toFile())) {
                    Disk.replace(own.resolve(name.group()), content);
                }
            }
            path = own;
        }
    }

    long number(String stem) {
        return Long.parseLong(stem.substring(sensor.length() + 1, stem.lastIndexOf('-')));
    }

    boolean hasRecording(String stem) {
        return Files.isRegularFile(recording(stem), NOFOLLOW_LINKS);
    }

    /** Returns the names, without an ending, of the captures that have a summary, the oldest first. */
    List<String> summarised() throws IOException {
        return scan().stream()
                .filter(name -> name.group("ending").equals(SUMMARY))
                .map(name -> name.group("stem"))
                .filter(stem -> Files.isRegularFile(summaryPath(stem)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Returns those of them that have a recording too. */
    List<String> stems() throws IOException {
        return summarised().stream().filter(this::hasRecording).collect(Collectors.toList());
    }

    long highestNumber() throws IOException {
        return scan().stream().mapToLong(CaptureFolder::numberIn).max().orElse(0);
    }

    List<Path> drafts() throws IOException {
        return scan().stream()
                .filter(name -> name.group("ending").endsWith(".tmp"))
                .map(name -> path.resolve(name.group()))
                .filter(draft -> Files.isRegularFile(draft, NOFOLLOW_LINKS))
                .collect(Collectors.toList());
    }

    List<Summary> summaries() throws IOException {
        List<Summary> summaries = new ArrayList<>();
        stems().forEach(stem -> read(stem).ifPresent(summaries::add));
        return summaries;
    }

    Optional<Summary> newest() throws IOException {
        List<String> stems = stems();
        return stems.isEmpty() ? Optional.empty() : read(stems.get(stems.size() - 1));
    }

    /** A recording whose summary is unreadable is still worth having. */
    List<StoredFile> files() throws IOException {
        List<StoredFile> files = new ArrayList<>();
        for (String stem : stems()) {
            Optional<Summary> summary = read(stem);
            Instant modified = Instant.ofEpochMilli(recording(stem).toFile().lastModified());
            Map<String, Object> details = summary.map(Summary::figures).orElse(Collections.emptyMap());
            long bytes = recording(stem).toFile().length();
            if (bytes > 0) {
                files.add(new StoredFile(
                        stem + RECORDING, summary.map(Summary::wallTime).orElse(modified), bytes, details));
            }
        }
        return files;
    }

    InputStream open(String name) throws IOException {
        for (String stem : stems()) {
            if (name.equals(stem + RECORDING)) {
                return Files.newInputStream(recording(stem));
            }
        }
        throw noSuchCapture();
    }

    static NoSuchFileException noSuchCapture() {
        return new NoSuchFileException("There is no such capture. The quota may have removed it.");
    }

    Optional<Summary> read(String stem) {
        try {
            return summary(stem).read().map(stored -> Summary.read(stored, recording(stem)));
        } catch (IOException | RuntimeException unreadable) {
            LOG.warn("{} has no usable summary: {}", recording(stem), unreadable.getMessage());
            return Optional.empty();
        }
    }

    private List<Matcher> scan() throws IOException {
        List<Matcher> found = new ArrayList<>();
        if (Files.isDirectory(path)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
                for (Path file : files) {
                    Matcher name = names.matcher(String.valueOf(file.getFileName()));
                    if (name.matches()) {
                        found.add(name);
                    }
                }
            } catch (DirectoryIteratorException failure) {
                throw new IOException("Cannot list " + path, failure);
            }
        }
        found.sort(Comparator.comparingLong(CaptureFolder::numberIn));
        return found;
    }

    private static long numberIn(Matcher name) {
        return Long.parseLong(name.group("number"));
    }
}
