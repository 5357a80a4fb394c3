package io.bmi160.shell;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lists the commands, or describes one. */
final class HelpCommand implements ShellCommand {
    private static final CommandSpec SPEC = CommandSpec.of("help", "List the commands, or describe one")
            .withOptionalArgument("COMMAND", "a command's name")
            .withOptionalArgument("WORD", "the second word of that name")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Catalog catalog;

    HelpCommand(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(ShellInvocation invocation) throws CommandException {
        List<String> name = new ArrayList<>();
        invocation.text("COMMAND").ifPresent(name::add);
        invocation.text("WORD").ifPresent(name::add);
        if (!name.isEmpty()) {
            describe(catalog.take(name).spec, invocation.output());
            return Command.DONE;
        }
        List<CommandSpec> specs = catalog.specs();
        Map<String, String> summaries = new LinkedHashMap<>();
        specs.forEach(spec -> summaries.put(usage(spec), spec.summary()));
        invocation.print(
                Collections.singletonMap(
                        "commands", specs.stream().map(HelpCommand::result).collect(Collectors.toList())),
                "Commands:" + table(summaries) + "\n\nEvery command takes:" + table(commonOptions()));
        return Command.DONE;
    }

    static void describe(CommandSpec spec, Output output) {
        Map<String, String> parameters = parameters(spec);
        parameters.putAll(commonOptions());
        output.print(result(spec), () -> "Usage: " + usage(spec) + "\n" + spec.summary() + ".\n" + table(parameters));
    }

    static String usage(CommandSpec spec) {
        StringBuilder usage = new StringBuilder(spec.name());
        for (Parameter parameter : spec.parameters()) {
            boolean required =
                    parameter.kind() == Parameter.Kind.ARGUMENT || parameter.kind() == Parameter.Kind.REPEATED_ARGUMENT;
            usage.append(required ? " " + parameter.usage() : " [" + parameter.usage() + "]");
        }
        return usage.toString();
    }

    private static Map<String, Object> result(CommandSpec spec) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("name", spec.name());
        result.put("usage", usage(spec));
        result.put("summary", spec.summary());
        result.put("parameters", parameters(spec));
        result.put("remote", spec.isRemoteSafe());
        return result;
    }

    private static Map<String, String> parameters(CommandSpec spec) {
        Map<String, String> parameters = new LinkedHashMap<>();
        spec.parameters().forEach(parameter -> parameters.put(parameter.usage(), parameter.summary()));
        return parameters;
    }

    private static Map<String, String> commonOptions() {
        Map<String, String> options = new LinkedHashMap<>();
        options.put(Arguments.JSON, "print results as JSON, one object to a line");
        options.put(Arguments.SENSOR + " NAME", "pick one of several sensors");
        options.put(Arguments.HELP, "describe the command");
        return options;
    }

    private static String table(Map<String, String> rows) {
        int width = rows.keySet().stream().mapToInt(String::length).max().orElse(1);
        return rows.entrySet().stream()
                .map(row -> "\n  " + PlainText.padded(row.getKey(), width) + "  " + row.getValue())
                .collect(Collectors.joining());
    }
}
