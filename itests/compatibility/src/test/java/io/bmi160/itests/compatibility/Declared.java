package io.bmi160.itests.compatibility;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What a part registers whether or not it is configured, in an order that is the same in each run. */
record Declared(Part part, List<ReadingSpec> readings, List<String> eventTypes, List<CommandSpec> commands) {
    static List<Declared> all(Gateway gateway) {
        return Part.ALL.stream().map(part -> of(part, gateway)).toList();
    }

    static Declared of(Part part, Gateway gateway) {
        return new Declared(
                part,
                gateway.servicesOf(part, ReadingSource.class).stream()
                        .map(ReadingSource::specs)
                        .sorted(Comparator.comparing(List::toString))
                        .flatMap(List::stream)
                        .toList(),
                gateway.servicesOf(part, EventSource.class).stream()
                        .flatMap(source -> source.eventTypes().stream())
                        .sorted()
                        .toList(),
                commands(part, gateway));
    }

    /** Returns the part that declares each name of one kind. */
    static Map<String, Part> owners(Gateway gateway, Function<Declared, List<String>> names) {
        Map<String, Part> owners = new TreeMap<>();
        all(gateway).forEach(declared -> names.apply(declared).forEach(name -> owners.put(name, declared.part)));
        return owners;
    }

    /** The shell has commands that are no services. */
    private static List<CommandSpec> commands(Part part, Gateway gateway) {
        List<String> own = names(gateway.servicesOf(part, Command.class));
        List<String> registered = names(gateway.services(Command.class, null));
        boolean isShell = !gateway.servicesOf(part, CommandRunner.class).isEmpty();
        return gateway.shell().commands().stream()
                .filter(spec -> own.contains(spec.name()) || (isShell && !registered.contains(spec.name())))
                .toList();
    }

    private static List<String> names(List<Command> commands) {
        return commands.stream().map(command -> command.spec().name()).toList();
    }

    List<String> readingNames() {
        return readings.stream().map(ReadingSpec::name).toList();
    }

    List<String> commandNames() {
        return commands.stream().map(CommandSpec::name).toList();
    }

    boolean isEmpty() {
        return readings.isEmpty() && eventTypes.isEmpty() && commands.isEmpty();
    }
}
