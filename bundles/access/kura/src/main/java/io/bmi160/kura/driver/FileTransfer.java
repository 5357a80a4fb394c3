package io.bmi160.kura.driver;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.kit.command.FileDigest;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.SpectrumTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sends one file at a time through a listening channel, in the pieces of {@code fetch}. A piece is read only when the one before
 * it has gone, so the channel's interval sets the pace and none is skipped. Thread-safe.
 */
final class FileTransfer {
    static final String READING = "file";

    /** Half of the one message a second that Kura sends by default. */
    static final long LEAST_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** What is asked for: a name, and where to begin. */
    static final Pattern REQUEST = Pattern.compile("(?<name>[A-Za-z0-9][A-Za-z0-9._-]{0,199})(@(?<offset>\\d{1,15}))?");

    /** In Base64 that stays under the 128 KiB of the strictest brokers. */
    private static final int PIECE_BYTES = 65_536;

    private static final Pattern SIZE = Pattern.compile("\"size_bytes\":(\\d+)");

    private final Executor worker;
    private final Runnable onPiece;
    private @Nullable Pieces file;
    private long nextOffset;
    private boolean hasMore;
    private @Nullable ChannelValue piece;
    private boolean isSent;

    /** The pieces of one file. */
    @FunctionalInterface
    interface Pieces {
        /** Returns one as JSON. */
        String at(long offset) throws IOException;
    }

    FileTransfer(Executor worker, Runnable onPiece) {
        this.worker = worker;
        this.onPiece = onPiece;
    }

    /** Returns a stored file's pieces. */
    static Pieces ofFetch(CommandRunner runner, String sensor, String name) {
        return offset -> {
            CommandResult result = runner.runRemotely(
                    RemoteCommands.DOOR,
                    Arrays.asList("--sensor", sensor, "fetch", name + "@" + offset + "+" + PIECE_BYTES),
                    progress -> {});
            if (result.exitStatus() != Command.DONE) {
                throw new IOException(result.error().orElse("fetch has failed."));
            }
            return result.json();
        };
    }

    /** Returns the pieces of a spectrum, in the same form. */
    static Pieces ofSpectrum(SpectrumTable spectrum, String sensor) {
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        FileDigest digest;
        try {
            spectrum.writeTo(csv);
            digest = FileDigest.of(new ByteArrayInputStream(csv.toByteArray()));
        } catch (IOException impossible) {
            throw new AssertionError(impossible);
        }
        byte[] bytes = csv.toByteArray();
        Map<String, Object> file = new LinkedHashMap<>();
        file.put("name", sensor + "-spectrum-" + Instant.now().getEpochSecond() + ".csv");
        file.put("sensor", sensor);
        file.put("size_bytes", bytes.length);
        file.put("sha256", digest.sha256);
        return offset -> {
            byte[] data = Arrays.copyOfRange(bytes, (int) offset, (int) Math.min(offset + PIECE_BYTES, bytes.length));
            Map<String, Object> piece = new LinkedHashMap<>(file);
            piece.put("offset", offset);
            piece.put("data", Base64.getEncoder().encodeToString(data));
            return Json.of(piece);
        };
    }

    /** Returns false if another file is on its way. */
    boolean start(Pieces wanted, long offset) {
        synchronized (this) {
            if (file != null) {
                return false;
            }
            file = wanted;
            piece = null;
        }
        worker.execute(() -> read(wanted, offset));
        return true;
    }

    /** Gives up the file that is on its way. */
    synchronized void cancel() {
        file = null;
        piece = null;
    }

    /** Returns the piece that waits to be sent, or else the last one. */
    synchronized Optional<ChannelValue> piece() {
        return Optional.ofNullable(piece);
    }

    /** Returns the piece that is no news to a listener that comes now. */
    synchronized Optional<ChannelValue> sentPiece() {
        return piece().filter(last -> isSent);
    }

    @SuppressWarnings("ReferenceEquality") // Each piece is an object of its own.
    void onSent(ChannelValue sent) {
        Pieces current;
        long offset;
        synchronized (this) {
            current = file;
            offset = nextOffset;
            if (current == null || sent != piece || isSent) {
                return;
            }
            isSent = true;
            if (!hasMore) {
                file = null;
                return;
            }
        }
        worker.execute(() -> read(current, offset));
    }

    private void read(Pieces from, long offset) {
        ChannelValue value = ChannelValue.failure("The transfer broke down. See the log.");
        boolean isLast = true;
        try {
            String json = from.at(offset);
            Matcher size = SIZE.matcher(json);
            isLast = !size.find() || offset + PIECE_BYTES >= Long.parseLong(size.group(1));
            value = ChannelValue.withJson(System.currentTimeMillis(), isLast, json);
        } catch (IOException failure) {
            value = ChannelValue.failure(String.valueOf(failure.getMessage()));
        } finally {
            synchronized (this) {
                if (from.equals(file)) {
                    piece = value;
                    isSent = false;
                    hasMore = !isLast;
                    nextOffset = offset + PIECE_BYTES;
                }
            }
            onPiece.run();
        }
    }
}
