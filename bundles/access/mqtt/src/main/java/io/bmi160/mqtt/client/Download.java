package io.bmi160.mqtt.client;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.kit.command.FileDigest;
import io.bmi160.support.state.Disk;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * {@code fetch NAME} from afar. The pieces gather in a file that is named for the hash, so that a later run goes on with
 * the same content only. It gets its real name once it has that hash.
 */
final class Download {
    /** Each piece costs a few round trips, and a break costs one piece. */
    private static final int PIECE_BYTES = 32 * 1024;

    private static final String FETCH = "fetch";
    private static final String FORCE = "--force";
    private static final String RESUME = "Run the command again to go on from there.";

    /** As it was typed. No name of a file comes from a gateway. */
    final String name;

    private final boolean overwrites;
    private final ViaOptions options;
    private final Exchange exchange;
    private final Consumer<String> progress;

    private Download(
            String name, boolean overwrites, ViaOptions options, Exchange exchange, Consumer<String> progress) {
        this.name = name;
        this.overwrites = overwrites;
        this.options = options;
        this.exchange = exchange;
        this.progress = progress;
    }

    /** Returns nothing for any other command, and for the forms of {@code fetch} that only print. */
    static Optional<Download> of(ViaOptions options, Exchange exchange, Consumer<String> progress)
            throws CommandException {
        List<String> words = new ArrayList<>(options.command);
        boolean overwrites = words.removeIf(FORCE::equals);
        words.remove("--");
        if (words.size() != 2 || !words.get(0).equals(FETCH) || words.get(1).matches("-.*|.*@.*")) {
            return Optional.empty();
        }
        if (!words.get(1).matches("[A-Za-z0-9][A-Za-z0-9._-]*")) {
            throw CommandException.wrongUsage("fetch takes a name as fetch --list shows it, and no path.");
        }
        return Optional.of(new Download(words.get(1), overwrites, options, exchange, progress));
    }

    /** One byte, for the size and the hash that come with it. */
    List<String> firstQuestion() {
        return question(0, 1);
    }

    Answer save(Answer first, Path file) throws CommandException {
        try {
            Piece head = new Piece(first, 0, 1);
            if (Files.isRegularFile(file) && isWhole(file, head)) {
                return saved(first.gateway, file, head);
            }
            if (Files.isDirectory(file) || (!overwrites && Files.exists(file, NOFOLLOW_LINKS))) {
                throw new FileAlreadyExistsException(file.toString());
            }
            return download(first.gateway, head, file);
        } catch (FileAlreadyExistsException taken) {
            return Answer.failed(
                    first.gateway, file + " exists, with other content. Move it away, or add " + FORCE + ".");
        } catch (FileSystemException failure) {
            return Answer.failed(
                    first.gateway,
                    "Cannot write " + file + ": " + Disk.cause(failure) + ". Work in a folder that you may write to.");
        } catch (ClosedByInterruptException controlC) {
            throw CommandException.failed("Interrupted. " + RESUME);
        } catch (IOException failure) {
            return Answer.failed(first.gateway, "Cannot fetch " + file + ". " + failure.getMessage());
        }
    }

    private Answer download(String gateway, Piece head, Path file) throws CommandException, IOException {
        Path part = file.resolveSibling(file.getFileName() + "." + head.sha256.substring(0, 12) + ".part");
        try (FileChannel out = FileChannel.open(part, CREATE, WRITE, NOFOLLOW_LINKS)) {
            if (out.tryLock() == null) {
                throw new IOException("Another process is fetching it. Wait for that.");
            }
            boolean isResumed = out.size() > 0;
            Optional<Answer> broken = fill(out, gateway, head);
            out.force(true);
            if (!broken.isPresent() && isResumed && !isWhole(part, head)) {
                // A power cut may have spoiled the earlier pieces.
                broken = fill(out.truncate(0), gateway, head);
                out.force(true);
            }
            if (broken.isPresent()) {
                return broken.get()
                        .withAdvice(part + " has " + out.size() + " of " + head.fileBytes + " bytes. " + RESUME);
            }
        }
        if (!isWhole(part, head)) {
            Files.delete(part);
            throw new IOException("What came does not match the gateway's SHA-256, and was discarded. Try again.");
        }
        if (overwrites) {
            Files.move(part, file, ATOMIC_MOVE);
        } else {
            Files.move(part, file);
        }
        return saved(gateway, file, head);
    }

    /** Returns the answer that broke it off, if one did. */
    private Optional<Answer> fill(FileChannel out, String gateway, Piece head) throws CommandException, IOException {
        for (long offset = out.size(); offset < head.fileBytes; offset = out.size()) {
            if (exchange.isInterrupted()) {
                return Optional.of(Answer.failed(gateway, "Interrupted."));
            }
            progress.accept(name + ": " + offset + " of " + head.fileBytes + " bytes");
            Answer answer = exchange.ask(gateway, question(offset, PIECE_BYTES), false);
            if (answer.exitStatus != Command.DONE) {
                return Optional.of(answer);
            }
            Piece piece = new Piece(answer, offset, PIECE_BYTES);
            if (!piece.sha256.equals(head.sha256) || piece.fileBytes != head.fileBytes) {
                throw new IOException("The gateway has another file under that name by now. Try again.");
            }
            for (ByteBuffer rest = ByteBuffer.wrap(piece.data); rest.hasRemaining(); ) {
                out.write(rest, offset + rest.position());
            }
        }
        return Optional.empty();
    }

    private List<String> question(long offset, int length) {
        return options.forSensor(Arrays.asList(FETCH, name + "@" + offset + "+" + length));
    }

    private static boolean isWhole(Path file, Piece head) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return Files.size(file) == head.fileBytes
                    && FileDigest.of(in).sha256.equals(head.sha256);
        }
    }

    private static Answer saved(String gateway, Path file, Piece head) {
        FileDigest digest = new FileDigest(head.fileBytes, head.sha256);
        return Answer.done(gateway, digest.resultOf(file.toString()), digest.sentenceOf(file.toString()));
    }
}
