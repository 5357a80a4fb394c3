package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.api.command.CommandConsole;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * The process's standard streams. Nothing waits for standard error. A command waits for its results to be written, until
 * the process is told to stop.
 */
final class StandardConsole implements CommandConsole {
    /** A reader that takes nothing for so long is not waited for at the end. */
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** {@link CommandConsole} asks for the word "pipe". */
    private static final String PIPE_CLOSED = "The pipe is closed";

    private final OutputQueue out = new OutputQueue("bmi160-stdout", new FileOutputStream(FileDescriptor.out), n -> "");
    private final OutputQueue err = new OutputQueue(
            "bmi160-stderr",
            new FileOutputStream(FileDescriptor.err),
            lines -> "WARN " + lines + " log lines were dropped, since standard error did not take them.\n");
    private final boolean outIsTerminal = Terminals.movesCursor(1);
    private final boolean errIsTerminal = Terminals.movesCursor(2);
    private final boolean streamsAreJoined = streamsAreJoined();
    private final AtomicBoolean warned = new AtomicBoolean();
    private volatile boolean resultsAreOptional;
    private volatile boolean stopping;

    /** From here on results are a readout, which is dropped rather than waited for. */
    void makeResultsOptional() {
        resultsAreOptional = true;
    }

    /** From here on a result whose reader has stalled fails. */
    void stopWaiting() {
        stopping = true;
    }

    @Override
    public void writeResults(String text) throws IOException {
        if (resultsAreOptional) {
            writeOrDrop(text);
            return;
        }
        if (streamsAreJoined) {
            err.awaitEmpty(STALL_NANOS);
        }
        out.add(text.getBytes(UTF_8));
        while (!out.awaitEmpty(STALL_NANOS)) {
            if (stopping) {
                throw new InterruptedIOException("Nothing reads standard output");
            }
        }
        Optional<IOException> failure = out.failure();
        if (failure.isPresent()) {
            throw isBrokenPipe(failure.get()) ? new IOException(PIPE_CLOSED, failure.get()) : failure.get();
        }
    }

    /** Writes a result of the launcher's own, by the shell's rule: a reader that has left is no failure. */
    void print(String text) throws IOException {
        try {
            writeResults(text);
        } catch (IOException failure) {
            if (!PIPE_CLOSED.equals(failure.getMessage())) {
                throw new IOException("Cannot write the results: " + failure.getMessage() + ".", failure);
            }
        }
    }

    private void writeOrDrop(String text) {
        out.add(text.getBytes(UTF_8));
        Optional<IOException> failure = out.failure();
        if (failure.isPresent() && !warned.getAndSet(true)) {
            LoggerFactory.getLogger(StandardConsole.class)
                    .warn(
                            "Cannot write the readout to standard output: {}. The gateway runs on.",
                            failure.get().getMessage());
        }
    }

    @Override
    public void writeNotes(String text) {
        writeNotes(text.getBytes(UTF_8));
    }

    /** Works while the heap is full. */
    void writeNotes(byte[] text) {
        err.add(text);
    }

    /** Gives what is queued a moment to leave, before the process ends. */
    void flush() {
        if (resultsAreOptional) {
            out.awaitEmpty(STALL_NANOS);
        }
        err.awaitEmpty(STALL_NANOS);
    }

    @Override
    public boolean resultsGoToTerminal() {
        return outIsTerminal;
    }

    @Override
    public boolean notesGoToTerminal() {
        return errIsTerminal;
    }

    @Override
    public Optional<String> ask(String question) {
        flush();
        return Terminals.ask(question);
    }

    /** Java gives no error number, only the system's words in the user's language. A pipe of our own shows which. */
    private static boolean isBrokenPipe(IOException failure) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            sink.write(ByteBuffer.allocate(1));
            return false;
        } catch (IOException brokenPipe) {
            return Objects.equals(brokenPipe.getMessage(), failure.getMessage());
        }
    }

    /** On one terminal or in one file, notes and results must keep their order. */
    private static boolean streamsAreJoined() {
        try {
            return Files.isSameFile(Paths.get("/dev/fd/1"), Paths.get("/dev/fd/2"));
        } catch (IOException unknown) {
            return false;
        }
    }
}
