package io.bmi160.shell;

import io.bmi160.api.command.CallerFiles;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.kit.result.Json;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One command's use of a console: results, a progress line, and a frame that is redrawn in place. */
final class Output {
    private static final String ERASE_BELOW = "\r\033[J";
    private static final long TERMINAL_PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long REMOTE_PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long LOGGED_PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final CommandConsole console;
    private final boolean json;
    private final long progressLineNanos;
    private volatile @Nullable IOException failure;
    private long progressDueNanos = System.nanoTime();
    private boolean progressShown;
    private int frameHeight;

    Output(CommandConsole console, boolean json) {
        boolean remote = console instanceof RemoteConsole;
        this.console = console;
        this.json = json || remote;
        progressLineNanos = remote ? REMOTE_PROGRESS_NANOS : LOGGED_PROGRESS_NANOS;
    }

    synchronized void print(Map<String, ?> result, Supplier<String> text) {
        settle();
        if (json) {
            write(Json.of(result) + "\n");
        }
        printText(text);
    }

    synchronized void printRows(List<? extends Map<String, ?>> results) {
        settle();
        if (json) {
            write(results.stream().map(Json::of).collect(Collectors.joining("\n", "", "\n")));
        }
        printText(() -> results.stream().map(PlainText::row).collect(Collectors.joining("\n")));
    }

    synchronized void printText(Supplier<String> text) {
        if (!json) {
            settle();
            write(text.get() + "\n");
        } else if (console instanceof RemoteConsole && failure == null) {
            ((RemoteConsole) console).addText(text.get());
        }
    }

    CallerFiles files() {
        return console.files();
    }

    boolean canRedraw() {
        return !json && console.resultsGoToTerminal();
    }

    /** Parks the cursor on an empty line above the frame, so that log lines land there and push the frame down. */
    synchronized void redraw(List<String> lines) {
        frameHeight = lines.size();
        write(ERASE_BELOW + unwrapped("\n" + String.join("\n", lines)) + "\r\033[" + frameHeight + "A");
    }

    synchronized void progress(String text) {
        long now = System.nanoTime();
        if (now - progressDueNanos >= 0) {
            progressShown = console.notesGoToTerminal();
            progressDueNanos = now + (progressShown ? TERMINAL_PROGRESS_NANOS : progressLineNanos);
            console.writeNotes(progressShown ? ERASE_BELOW + unwrapped(text) : text + "\n");
        }
    }

    synchronized Optional<String> ask(String question) {
        settle();
        return console.ask(question);
    }

    /** Takes the progress line away, and leaves the cursor below the frame. */
    synchronized void settle() {
        if (progressShown) {
            progressShown = false;
            console.writeNotes(ERASE_BELOW);
        }
        if (frameHeight > 0) {
            write("\r\033[" + frameHeight + "B\n");
            frameHeight = 0;
        }
    }

    boolean isClosed() {
        return failure != null;
    }

    /** Ctrl-C may end a stream in the middle of a line that nobody reads. That is its ordinary end. */
    void endStream() {
        if (failure instanceof InterruptedIOException) {
            failure = null;
        }
    }

    /** A reader that has seen enough, such as {@code head}, is no failure. A full disk is. */
    void throwIfFailed() throws IOException {
        IOException cause = failure;
        if (cause != null
                && !String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            throw new IOException("Cannot write the results: " + cause.getMessage() + ".", cause);
        }
    }

    private void write(String text) {
        try {
            if (failure == null) {
                console.writeResults(text);
            }
        } catch (IOException closed) {
            failure = closed;
        }
    }

    /** A line that wrapped in a narrow terminal would put the count of lines out. */
    private static String unwrapped(String text) {
        return "\033[?7l" + text + "\033[?7h";
    }
}
