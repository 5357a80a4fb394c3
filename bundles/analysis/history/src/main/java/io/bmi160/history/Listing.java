package io.bmi160.history;

import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Prints a command's rows as a table, CSV or JSON. They go out in large pieces, since each print waits for the caller. */
final class Listing {
    static final String CSV = "--csv";

    private static final int PIECE_CHARS = 16_384;
    private static final int PIECE_ROWS = 200;

    private final Invocation invocation;
    private final boolean isJson;
    private final boolean isRemote;
    private final boolean isCsv;
    private final StringBuilder text = new StringBuilder();
    private final List<Map<String, ?>> rows = new ArrayList<>();
    private final String tableHeader;
    private boolean hasRows;

    Listing(Invocation invocation, String csvHeader, String tableHeader) throws CommandException {
        this.invocation = invocation;
        this.tableHeader = tableHeader;
        isJson = invocation.has("--json");
        isRemote = invocation.door().isPresent();
        isCsv = invocation.has(CSV);
        if (isJson && isCsv) {
            throw CommandException.wrongUsage(CSV + " does not go with --json. Leave one out.");
        }
        if (isCsv) {
            text.append(csvHeader);
        }
    }

    /** Returns a time in UTC, such as {@code 2026-01-31 12:00:00}. */
    static String utc(Instant time) {
        String iso = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC)
                .toString();
        return iso.replace('T', ' ') + (time.getEpochSecond() % 60 == 0 ? ":00" : "");
    }

    /** Keeps a stranger's text from steering a terminal or beginning a line. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    }

    static String padded(String value, int width) {
        StringBuilder padded = new StringBuilder(" ");
        for (int length = value.length() + 1; length < width; length++) {
            padded.append(' ');
        }
        return padded.append(value).toString();
    }

    void add(Supplier<Map<String, ?>> json, Supplier<String> csv, Supplier<String> table) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (isJson) {
            rows.add(json.get());
            if (rows.size() >= PIECE_ROWS) {
                flush();
            }
        } else {
            if (!hasRows && !isCsv) {
                addLine(tableHeader);
            }
            String line = isCsv ? csv.get() : table.get();
            if (isRemote) {
                // A door gets both forms, and its client chooses.
                flush();
                invocation.print(json.get(), line);
            } else {
                addLine(line);
            }
        }
        hasRows = true;
    }

    /** Adds a line that only people get. */
    void remark(String line) {
        if (!isJson && !isCsv) {
            addLine(line);
        }
    }

    boolean isEmpty() {
        return !hasRows;
    }

    /** Tells a program's user too, apart from the results. */
    void explain(String line) {
        if (isJson || isCsv) {
            invocation.progress(line);
        }
        remark(line);
    }

    void flush() {
        invocation.printRows(rows);
        rows.clear();
        if (text.length() > 0) {
            invocation.printText(text.toString());
            text.setLength(0);
        }
    }

    private void addLine(String line) {
        text.append(text.length() == 0 ? "" : "\n").append(line);
        if (text.length() >= PIECE_CHARS) {
            flush();
        }
    }
}
