package io.bmi160.alarms;

import io.bmi160.alarms.watch.AlarmManager;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code alarms ack [NAME]}. */
@Component
public final class AcknowledgeCommand implements Command {
    private static final String NAME = "NAME";

    private final AlarmService service;

    /** Called by Declarative Services. */
    @Activate
    public AcknowledgeCommand(@Reference AlarmService service) {
        this.service = service;
    }

    @Override
    public CommandSpec spec() {
        return CommandSpec.of("alarms ack", "Acknowledge the listed alarms. An active one stays listed until it ends")
                .withOptionalArgument(NAME, "only those of this name, such as vibration")
                .withEffect(Effect.CHANGES)
                .withRemoteUse();
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException {
        AlarmManager manager = service.forCommand();
        List<Alarm> listed = AlarmPrinter.meant(invocation, manager);
        Optional<String> name = invocation.text(NAME);
        Set<String> names = new TreeSet<>(AlarmReadings.FLAGGED);
        listed.forEach(alarm -> names.add(alarm.name()));
        if (name.isPresent() && !names.contains(name.get())) {
            throw CommandException.wrongUsage(
                    "There is no alarm named '" + name.get() + "'. Use one of " + String.join(", ", names) + ".");
        }
        Set<String> sensors = listed.stream().map(Alarm::sensor).collect(Collectors.toSet());
        List<Alarm> acknowledged = manager.acknowledge(alarm ->
                sensors.contains(alarm.sensor()) && name.orElse(alarm.name()).equals(alarm.name()));
        acknowledged.forEach(alarm -> AlarmPrinter.print(invocation, alarm));
        if (acknowledged.isEmpty()) {
            invocation.printText("No alarm waits for an acknowledgement.");
        }
        return DONE;
    }
}
