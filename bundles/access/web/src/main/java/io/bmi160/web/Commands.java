package io.bmi160.web;

import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Parameter;
import io.bmi160.kit.command.AllowedCommands;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which commands the page offers, and the door through which it starts them. */
final class Commands {
    private static final String DOOR = "web";
    private static final String ACKNOWLEDGE = "alarms ack";

    private final WebSettings settings;
    private final List<CommandRunner> runners;
    private final CommandRuns runs;
    /** Without a token every user of the machine could run them. */
    private final AllowedCommands allowed;

    Commands(WebSettings settings, List<CommandRunner> runners, CommandRuns runs) {
        this.settings = settings;
        this.runners = runners;
        this.runs = runs;
        allowed = settings.token.isPresent() ? settings.allowedCommands : AllowedCommands.NONE;
    }

    boolean isOpen() {
        return !allowed.lines().isEmpty();
    }

    Optional<String> warning() {
        return settings.lacksTokenForCommands() ? Optional.of(WebSettings.READ_ONLY) : Optional.empty();
    }

    /** Returns each allowed line that is whole, and each command and flag that a line with a star allows. */
    List<Object> offered() {
        List<Object> offered = new ArrayList<>();
        CommandRunner runner = runner().orElse(null);
        if (runner == null || !isOpen()) {
            return offered;
        }
        List<CommandSpec> specs = runner.commands();
        Set<String> lines = new LinkedHashSet<>();
        allowed.lines().forEach(words -> lines.add(String.join(" ", words)));
        for (CommandSpec spec : specs) {
            lines.add(spec.name());
            flagsOf(spec).forEach(flag -> lines.add(spec.name() + " " + flag.name()));
        }
        lines.removeIf(line -> line.contains("*") || line.startsWith(ACKNOWLEDGE) || !allowed.allows(wordsOf(line)));
        for (String line : lines) {
            try {
                Map<String, Object> entry = new LinkedHashMap<>();
                entry.put("effect", runner.remoteEffect(wordsOf(line)));
                entry.put("line", line);
                entry.put("summary", summaryOf(line, specs));
                offered.add(entry);
            } catch (CommandException cannotRunHere) {
                // A star also matches what is local only, or needs more words.
            }
        }
        return offered;
    }

    /** Returns the allowed line that acknowledges this alarm, and why that last failed. */
    Optional<Map<String, Object>> acknowledgement(Alarm alarm) {
        return Stream.of(ACKNOWLEDGE + " " + alarm.name(), ACKNOWLEDGE)
                .filter(line -> allowed.allows(wordsOf(line)))
                .findFirst()
                .map(line -> {
                    Map<String, Object> how = new LinkedHashMap<>();
                    how.put("line", line);
                    how.put("is_for_all", line.equals(ACKNOWLEDGE));
                    how.put("error", runs.errorOf(alarm.sensor(), line));
                    return how;
                });
    }

    List<Object> runsOf(String sensor) {
        return runs.describe(sensor, line -> !line.startsWith(ACKNOWLEDGE));
    }

    /** {@code sensor} is empty for a command that concerns none. */
    void start(String sensor, String line) throws Refusal {
        if (!isOpen()) {
            throw new Refusal(Refusal.FORBIDDEN, WebSettings.READ_ONLY);
        }
        CommandRunner runner = runner().orElseThrow(() ->
                new Refusal(Refusal.SERVER_ERROR, "No command can run. Install and start the bundle io.bmi160.shell."));
        List<String> words = wordsOf(line);
        if (!allowed.allows(words)) {
            String reason =
                    "This command is not allowed. Add it to " + AllowedCommands.KEY + " of " + WebSettings.PID + ".";
            runner.reportRefusal(DOOR, words, reason);
            throw new Refusal(Refusal.FORBIDDEN, reason);
        }
        if (!sensor.isEmpty()) {
            words.add(0, "--sensor=" + sensor);
        }
        runs.start(sensor, line, progress -> runner.runRemotely(DOOR, words, progress));
    }

    private Optional<CommandRunner> runner() {
        return runners.stream().findFirst();
    }

    /** A flag that does more than its command says best what the line does. */
    private static String summaryOf(String line, List<CommandSpec> specs) {
        List<String> words = wordsOf(line);
        return specs.stream()
                .filter(spec -> (line + " ").startsWith(spec.name() + " "))
                .max(Comparator.comparingInt(spec -> spec.name().length()))
                .map(spec -> flagsOf(spec)
                        .filter(flag -> words.contains(flag.name()))
                        .max(Comparator.comparing(Parameter::effect))
                        .map(Parameter::summary)
                        .orElse(spec.summary()))
                .orElse(line);
    }

    private static Stream<Parameter> flagsOf(CommandSpec spec) {
        return spec.parameters().stream().filter(parameter -> parameter.kind() == Parameter.Kind.FLAG);
    }

    private static List<String> wordsOf(String line) {
        return new ArrayList<>(Arrays.asList(line.split(" ", -1)));
    }
}
