package io.bmi160.kura.driver;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.support.result.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs commands one after another and keeps the result of each. A write only asks for a run: an asset has one thread for its reads
 * and writes, and a check takes seconds.
 */
final class RemoteCommands {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteCommands.class);

    private final Executor worker;
    private final Runnable onResult;
    /** The runs that have been asked for and have not ended, each with a token of its own. */
    private final Map<String, Object> unfinished = new HashMap<>();

    private final Map<String, ChannelValue> results = new HashMap<>();

    RemoteCommands(Executor worker, Runnable onResult) {
        this.worker = worker;
        this.onResult = onResult;
    }

    /** Returns false if that command has not ended since it was last asked for. */
    boolean start(String reading, List<String> words, String sensor, CommandRunner runner) {
        Object token = new Object();
        synchronized (this) {
            if (unfinished.putIfAbsent(reading, token) != null) {
                return false;
            }
        }
        worker.execute(() -> run(reading, token, words, sensor, runner));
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
    synchronized void retain(Set<String> readings) {
        unfinished.keySet().retainAll(readings);
        results.keySet().retainAll(readings);
    }

    private void run(String reading, Object token, List<String> words, String sensor, CommandRunner runner) {
        synchronized (this) {
            if (!token.equals(unfinished.get(reading))) {
                return;
            }
        }
        String line = String.join(" ", words);
        LOG.info("{}: a channel runs '{}'.", sensor, line);
        List<String> all = new ArrayList<>(Arrays.asList("--sensor", sensor));
        all.addAll(words);
        ChannelValue answer = ChannelValue.failure("'" + line + "' broke down. See the log.");
        try {
            answer = describe(line, runner.runRemotely(all));
        } finally {
            synchronized (this) {
                if (unfinished.remove(reading, token)) {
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
