package io.bmi160.kura.driver;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.kit.result.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs commands one after another and keeps the result of each. A write only asks for a run: an asset has one thread for its reads
 * and writes, and a check takes seconds.
 */
final class RemoteCommands {
    static final String DOOR = "kura";

    private static final Logger LOG = LoggerFactory.getLogger(RemoteCommands.class);

    private final Executor worker;
    private final Runnable onResult;
    /** The runs that have been asked for and have not ended. */
    private final Map<String, Run> unfinished = new HashMap<>();

    private final Map<String, ChannelValue> results = new HashMap<>();

    /** One request, which equals no other. */
    private static final class Run {
        final List<String> words;

        Run(List<String> words) {
            this.words = words;
        }
    }

    RemoteCommands(Executor worker, Runnable onResult) {
        this.worker = worker;
        this.onResult = onResult;
    }

    /** Returns false if that command has not ended since it was last asked for. */
    boolean start(String reading, List<String> words, String sensor, CommandRunner runner) {
        Run run = new Run(words);
        synchronized (this) {
            if (unfinished.putIfAbsent(reading, run) != null) {
                return false;
            }
        }
        worker.execute(() -> run(reading, run, sensor, runner));
        return true;
    }

    /** Returns the last result, also while the command runs again. */
    synchronized Optional<ChannelValue> result(String reading) {
        return Optional.ofNullable(results.get(reading));
    }

    synchronized boolean isRunning(String reading) {
        return unfinished.containsKey(reading);
    }

    /** Forgets all but these commands, and does not begin the others that wait. */
    synchronized void retain(CommandChannels open) {
        unfinished.keySet().retainAll(open.names());
        unfinished.values().removeIf(run -> !open.allowed.allows(run.words));
        results.keySet().retainAll(open.names());
    }

    private void run(String reading, Run run, String sensor, CommandRunner runner) {
        synchronized (this) {
            if (!run.equals(unfinished.get(reading))) {
                return;
            }
        }
        String line = String.join(" ", run.words);
        // A value may be a secret.
        LOG.info("{}: a channel runs '{}'.", sensor, line.replaceAll("=.*", "=..."));
        List<String> all = new ArrayList<>(Arrays.asList("--sensor", sensor));
        all.addAll(run.words);
        ChannelValue answer = ChannelValue.failure("'" + line + "' broke down. See the log.");
        try {
            answer = describe(line, runner.runRemotely(DOOR, all, progress -> {}));
        } finally {
            synchronized (this) {
                if (unfinished.remove(reading, run)) {
                    results.put(reading, answer);
                }
            }
            onResult.run();
        }
    }

    private static ChannelValue describe(String line, CommandResult result) {
        long nowMillis = System.currentTimeMillis();
        String json = "{\"command\":" + Json.of(line)
                + ",\"time_s\":" + Json.of(BigDecimal.valueOf(nowMillis, 3))
                + ",\"exit_status\":" + result.exitStatus()
                + ",\"error\":" + Json.of(result.error())
                + ",\"results\":[" + result.json().replace('\n', ',') + "]}";
        return ChannelValue.withJson(nowMillis, result.exitStatus() == Command.DONE, json);
    }
}
