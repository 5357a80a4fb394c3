package io.bmi160.shell;

import static io.bmi160.api.command.CommandException.failed;
import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.api.text.UserText;
import io.bmi160.kit.command.FileDigest;
import io.bmi160.kit.result.ResultValues;
import io.bmi160.kit.result.Sources;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Lists the files that parts have stored, and hands one out: whole to a local user, and in pieces to a remote one. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class FetchCommand implements Command {
    private static final String NAME = "NAME";
    private static final String LIST = "--list";
    private static final String FORCE = "--force";
    private static final CommandSpec SPEC = CommandSpec.of("fetch", "Save a capture, or an alarm's evidence, here")
            .withOptionalArgument(NAME, "the file; NAME@OFFSET+LENGTH prints a piece of it")
            .withFlag(LIST, "list the files")
            .withFlag(FORCE, "overwrite a file of that name")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    /** One word, so that {@code fetch *} allows every piece. */
    private static final Pattern WORD =
            Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,254})(?:@([0-9]{1,18})(?:\\+([0-9]{1,9}))?)?");

    /** In Base64 and with the other members, it fits a message of 7000 bytes. */
    private static final int USUAL_PIECE_BYTES = 4096;

    private static final int LONGEST_PIECE_BYTES = 65_536;
    private static final int MOST_LISTED_REMOTELY = 500;
    private static final int MOST_DIGESTS = 32;

    private final Sources sources = new Sources();

    /** Or each piece would cost reading the whole file. */
    private final Map<String, FileDigest> digests = new ConcurrentHashMap<>();

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<Bmi160> boundSensors = sources.sensors;

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<FileSource> boundFiles = sources.files;

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException {
        Collection<String> sensors = invocation.has(Arguments.SENSOR)
                ? Collections.singleton(invocation.sensor().sensor())
                : sources.sensorNames();
        if (invocation.has(LIST) == invocation.has(NAME)) {
            throw wrongUsage("Give either the NAME of a file, or " + LIST + " to see the names.");
        }
        if (invocation.has(LIST)) {
            list(sensors, invocation);
            return DONE;
        }
        Matcher word = WORD.matcher(invocation.text(NAME).orElse(""));
        long length = word.matches() && word.group(3) != null ? Long.parseLong(word.group(3)) : USUAL_PIECE_BYTES;
        if (!word.matches() || length < 1 || length > LONGEST_PIECE_BYTES) {
            throw wrongUsage(
                    "fetch takes a name as fetch " + LIST + " shows it, and no path. A piece is NAME@OFFSET, or"
                            + " NAME@OFFSET+LENGTH for 1 to " + LONGEST_PIECE_BYTES + " bytes.");
        }
        Found file = find(word.group(1), sensors);
        if (word.group(2) != null || invocation.door().isPresent()) {
            printPiece(file, word.group(2) == null ? 0 : Long.parseLong(word.group(2)), (int) length, invocation);
        } else {
            save(file, invocation);
        }
        return DONE;
    }

    private void list(Collection<String> sensors, Invocation invocation) throws IOException {
        List<Listed> files = new ArrayList<>();
        for (String sensor : sensors) {
            for (FileSource source : sources.files) {
                source.files(sensor).forEach(file -> files.add(new Listed(source, sensor, file)));
            }
        }
        files.sort(Comparator.comparing(listed -> listed.file.wallTime()));
        int skipped = invocation.door().isPresent() ? Math.max(0, files.size() - MOST_LISTED_REMOTELY) : 0;
        if (files.isEmpty()) {
            invocation.printText("No capture and no evidence is stored.");
        } else if (skipped > 0) {
            invocation.printText(skipped + " older files are left out. They can be fetched too.");
        }
        files.subList(skipped, files.size()).forEach(listed -> listed.print(invocation));
    }

    /** It opens rather than lists, since a listing reads a summary of each file. */
    private Found find(String name, Collection<String> sensors) throws CommandException, IOException {
        List<Found> found = new ArrayList<>();
        for (String sensor : sensors) {
            for (FileSource source : sources.files) {
                try {
                    source.open(sensor, name).close();
                    found.add(new Found(source, sensor, name));
                    break;
                } catch (NoSuchFileException anothers) {
                    // The next source may have it.
                }
            }
        }
        if (found.isEmpty()) {
            throw failed("There is no file " + name + ". A quota may have removed it; fetch " + LIST
                    + " shows what there is.");
        }
        if (found.size() > 1) {
            throw wrongUsage("Several sensors have a file " + name + ". Pick one with --sensor.");
        }
        return found.get(0);
    }

    private static void save(Found file, Invocation invocation) throws CommandException, IOException {
        FileDigest digest = file.digest();
        try (InputStream content = file.open()) {
            invocation.files().save(file.name, invocation.has(FORCE), content);
        } catch (FileAlreadyExistsException taken) {
            throw failed(file.name + " exists. Move it away, or add " + FORCE + ".");
        }
        invocation.print(digest.resultOf(file.name), digest.sentenceOf(file.name));
    }

    private void printPiece(Found file, long offset, int length, Invocation invocation)
            throws CommandException, IOException {
        // A name can come back once its file is gone, so the first piece reads afresh.
        String key = file.sensor + "/" + file.name;
        FileDigest digest = offset == 0 ? null : digests.get(key);
        if (digest == null) {
            digest = file.digest();
            if (digests.size() >= MOST_DIGESTS) {
                digests.clear();
            }
            digests.put(key, digest);
        }
        if (offset > digest.sizeBytes) {
            throw failed(file.name + " has " + digest.sizeBytes + " bytes. Give an offset within them.");
        }
        Map<String, Object> piece = file.described();
        piece.put("size_bytes", digest.sizeBytes);
        piece.put("sha256", digest.sha256);
        piece.put("offset", offset);
        try (InputStream content = file.open()) {
            skip(content, offset);
            piece.put("data", Base64.getEncoder().encodeToString(UserText.readUpTo(content, length)));
        }
        invocation.print(piece);
    }

    private static void skip(InputStream content, long bytes) throws IOException {
        for (long rest = bytes; rest > 0; ) {
            long skipped = content.skip(rest);
            if (skipped <= 0 && content.read() < 0) {
                throw new EOFException("The file has become shorter. Fetch it again.");
            }
            rest -= Math.max(1, skipped);
        }
    }

    private static class Found {
        final FileSource source;
        final String sensor;
        final String name;

        Found(FileSource source, String sensor, String name) {
            this.source = source;
            this.sensor = sensor;
            this.name = name;
        }

        InputStream open() throws IOException {
            return source.open(sensor, name);
        }

        FileDigest digest() throws IOException {
            try (InputStream content = open()) {
                return FileDigest.of(content);
            }
        }

        Map<String, Object> described() {
            Map<String, Object> result = new LinkedHashMap<>();
            result.put("name", name);
            result.put("sensor", sensor);
            return result;
        }
    }

    private static final class Listed extends Found {
        final StoredFile file;

        Listed(FileSource source, String sensor, StoredFile file) {
            super(source, sensor, file.name());
            this.file = file;
        }

        void print(Invocation invocation) {
            Map<String, Object> row = described();
            row.put("part", source.factoryPid());
            row.put("time_s", ResultValues.seconds(file.wallTime()));
            row.put("size_bytes", file.sizeBytes());
            row.put("details", file.details());
            Instant time = file.wallTime().truncatedTo(ChronoUnit.SECONDS);
            invocation.print(row, String.format("%s %9s bytes  %s", time, file.sizeBytes(), name));
        }
    }
}
