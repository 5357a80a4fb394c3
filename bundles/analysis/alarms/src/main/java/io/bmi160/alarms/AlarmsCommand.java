package io.bmi160.alarms;

import io.bmi160.alarms.watch.AlarmManager;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code alarms}. */
@Component
public final class AlarmsCommand implements Command {
    private final AlarmService service;

    /** Called by Declarative Services. */
    @Activate
    public AlarmsCommand(@Reference AlarmService service) {
        this.service = service;
    }

    @Override
    public CommandSpec spec() {
        return CommandSpec.of("alarms", "List the alarms that are active or not yet acknowledged")
                .withEffect(Effect.LOOKS)
                .withRemoteUse();
    }

    @Override
    public int run(Invocation invocation) throws CommandException {
        AlarmManager manager = service.forCommand();
        List<Alarm> alarms = AlarmPrinter.meant(invocation, manager);
        alarms.forEach(alarm -> AlarmPrinter.print(invocation, alarm));
        if (!manager.listProblems().isEmpty()) {
            throw CommandException.failed(String.join(" ", manager.listProblems()));
        }
        if (alarms.isEmpty()) {
            invocation.printText("No alarm is active or waits for an acknowledgement.");
        }
        return DONE;
    }
}
