package io.bmi160.mqtt.client;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.kit.result.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;

/** Puts answers on the operator's console, without anything that could steer a terminal or pass for another line. */
final class Printer {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}&&[^\\n\\t]]");
    private static final String ERASE_LINE = "\r\033[J";
    private static final long TERMINAL_PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long LOGGED_PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final String LACKS_OUTPUT = "The command has run, but the gateway no longer has its output.";

    private final CommandConsole console;
    private final boolean wantsJson;
    private final LongSupplier nanos;
    private long progressDueNanos;
    private boolean showsProgress;

    Printer(CommandConsole console, boolean wantsJson, LongSupplier nanos) {
        this.console = console;
        this.wantsJson = wantsJson;
        this.nanos = nanos;
        progressDueNanos = nanos.getAsLong();
    }

    /** Prints what the command would have printed on the spot. */
    void printAlone(Answer answer) throws IOException {
        if (wantsJson) {
            for (Object result : answer.results) {
                write(Json.of(result));
            }
        } else if (!answer.text.trim().isEmpty()) {
            write(printable(
                    answer.text.endsWith("\n") ? answer.text.substring(0, answer.text.length() - 1) : answer.text));
        }
        if (answer.lacksOutput) {
            note(LACKS_OUTPUT);
        }
        if (!answer.error.isEmpty()) {
            note("error: " + (answer.hasCome ? "" : answer.gateway + ": ") + answer.error);
        }
    }

    void printLine(Answer answer) throws IOException {
        if (wantsJson) {
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("gateway", answer.gateway);
            line.put("answered", answer.hasCome);
            line.put("exit_status", Optional.of(answer.exitStatus).filter(status -> answer.hasCome));
            line.put("error", Optional.of(answer.error).filter(error -> !error.isEmpty()));
            line.put("results", answer.results);
            write(Json.of(line));
        } else {
            String verdict = !answer.hasCome ? "silent" : answer.exitStatus == Command.DONE ? "ok" : "failed";
            String text = answer.lacksOutput ? LACKS_OUTPUT : answer.error + " " + answer.text;
            write(String.format("%s  %-6s  %s", answer.gateway, verdict, oneLine(text))
                    .trim());
        }
    }

    void progress(String text) {
        if (nanos.getAsLong() - progressDueNanos >= 0) {
            showsProgress = console.notesGoToTerminal();
            progressDueNanos = nanos.getAsLong() + (showsProgress ? TERMINAL_PROGRESS_NANOS : LOGGED_PROGRESS_NANOS);
            // At a terminal it must not wrap, or it could not be erased.
            console.writeNotes(
                    showsProgress ? ERASE_LINE + "\033[?7l" + oneLine(text) + "\033[?7h" : oneLine(text) + "\n");
        }
    }

    void note(String text) {
        eraseProgress();
        console.writeNotes(oneLine(text) + "\n");
    }

    void eraseProgress() {
        if (showsProgress) {
            showsProgress = false;
            console.writeNotes(ERASE_LINE);
        }
    }

    /** A reader that has seen enough, such as {@code head}, is no failure, and the fleet is still waited for. */
    private void write(String line) throws IOException {
        eraseProgress();
        try {
            console.writeResults(line + "\n");
        } catch (IOException failure) {
            if (!String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new IOException("Cannot write the results: " + failure.getMessage() + ".", failure);
            }
        }
    }

    private static String oneLine(String text) {
        return printable(text).replaceAll("[ \\t]+", " ").trim().replaceAll(" ?\\n\\s*", "; ");
    }

    private static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }
}
