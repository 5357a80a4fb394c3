package io.bmi160.shock.internal;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reports, triggers and lists captures. */
@Component
public final class ShockCommand implements Command {
    private static final String TRIGGER = "--trigger";
    private static final String LIST = "--list";
    private static final CommandSpec SPEC = CommandSpec.of("shock", "Show captures of shocks as they are stored")
            .withSeconds()
            .withFlag(TRIGGER, "capture the seconds around now")
            .withFlag(LIST, "show the stored captures, the oldest first")
            .withRemoteUse();

    private final Recorders recorders;

    /** Called by Declarative Services. */
    @Activate
    public ShockCommand(@Reference(name = "recorders") Recorders recorders) {
        this.recorders = recorders;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        if (invocation.has(LIST) && (invocation.has(TRIGGER) || invocation.has("--seconds"))) {
            throw CommandException.wrongUsage(LIST + " goes with neither " + TRIGGER + " nor --seconds.");
        }
        Recorder recorder = recorders.require(invocation.sensor().sensor());
        if (!invocation.has(LIST)) {
            new Watch(invocation, recorder, invocation.has(TRIGGER)).run();
            return DONE;
        }
        List<Summary> stored = recorder.folder.summaries();
        stored.forEach(capture -> invocation.printRow(capture.row()));
        if (stored.isEmpty()) {
            invocation.progress("There are no captures in " + recorder.folder.path + ".");
        }
        return DONE;
    }
}
