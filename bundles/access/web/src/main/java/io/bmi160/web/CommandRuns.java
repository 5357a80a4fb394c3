package io.bmi160.web;

import io.bmi160.api.command.CommandResult;
import io.bmi160.support.thread.Daemons;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The commands that were started from the page. Each runs on a thread of its own, and every client sees how it goes, so a
 * phone that loses its connection loses neither the command nor its result. Thread-safe.
 */
final class CommandRuns implements AutoCloseable {
    static final int MOST_AT_ONCE = 4;
    private static final int MOST_KEPT = 16;
    /** Every client gets the results once a second. */
    private static final int LONGEST_RESULTS = 8192;

    private final Deque<Run> newestFirst = new ArrayDeque<>();

    /** {@code command} takes the receiver of its progress. */
    synchronized void start(String sensor, String line, Function<Consumer<String>, CommandResult> command)
            throws Refusal {
        List<Run> running =
                newestFirst.stream().filter(run -> run.result == null).collect(Collectors.toList());
        if (running.size() == MOST_AT_ONCE || running.stream().anyMatch(run -> run.is(sensor, line))) {
            throw new Refusal(Refusal.CONFLICT, "This command or too many others are running. Wait until they end.");
        }
        newestFirst.removeIf(run -> run.is(sensor, line));
        for (Iterator<Run> oldest = newestFirst.descendingIterator(); newestFirst.size() >= MOST_KEPT; ) {
            if (oldest.next().result != null) {
                oldest.remove();
            }
        }
        Run run = new Run(sensor, line, command);
        run.thread.start();
        newestFirst.addFirst(run);
    }

    synchronized List<Object> describe(String sensor, Predicate<String> line) {
        return newestFirst.stream()
                .filter(run -> run.sensor.equals(sensor) && line.test(run.line))
                .map(Run::describe)
                .collect(Collectors.toList());
    }

    synchronized Optional<String> errorOf(String sensor, String line) {
        return newestFirst.stream()
                .filter(run -> run.is(sensor, line))
                .findFirst()
                .map(run -> run.result)
                .flatMap(CommandResult::error);
    }

    @Override
    public synchronized void close() {
        newestFirst.forEach(run -> run.thread.interrupt());
    }

    private static final class Run {
        final String sensor;
        final String line;
        final Thread thread;
        final long startMillis = System.currentTimeMillis();
        volatile String progress = "";
        volatile @Nullable CommandResult result;

        Run(String sensor, String line, Function<Consumer<String>, CommandResult> command) {
            this.sensor = sensor;
            this.line = line;
            thread = Daemons.thread(() -> result = command.apply(text -> progress = text), "bmi160-web-command");
        }

        boolean is(String otherSensor, String otherLine) {
            return sensor.equals(otherSensor) && line.equals(otherLine);
        }

        Map<String, Object> describe() {
            Optional<CommandResult> ended = Optional.ofNullable(result);
            String results = ended.map(CommandResult::text).orElse("");
            boolean isCut = results.length() > LONGEST_RESULTS;
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("line", line);
            entry.put("start_ms", startMillis);
            entry.put("progress", progress);
            entry.put("exit_status", ended.map(CommandResult::exitStatus));
            entry.put("error", ended.flatMap(CommandResult::error));
            entry.put(
                    "results", isCut ? results.substring(0, results.lastIndexOf('\n', LONGEST_RESULTS) + 1) : results);
            entry.put("is_cut", isCut);
            return entry;
        }
    }
}
