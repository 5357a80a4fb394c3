package io.bmi160.shock.internal;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** Reports, triggers and lists captures. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ShockCommand implements Command {
    private static final String TRIGGER = "--trigger";
    private static final String LIST = "--list";
    private static final String ALL = "--all";
    private static final CommandSpec SPEC = CommandSpec.of("shock", "Show captures of shocks as they are stored")
            .withSeconds()
            .withFlag(TRIGGER, "capture the seconds around now", Effect.CHANGES)
            .withFlag(LIST, "show the captures that are kept, the oldest first")
            .withFlag(ALL, "with --list: also beyond " + CaptureStore.MOST_CAPTURES + " captures")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Recorders recorders;

    /** Called by Declarative Services. */
    @Activate
    public ShockCommand(@Reference Recorders recorders) {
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
        if (invocation.has(ALL) && !invocation.has(LIST)) {
            throw CommandException.wrongUsage(ALL + " goes only with " + LIST + ".");
        }
        String sensor = invocation.sensor().sensor();
        if (invocation.has(LIST)) {
            list(invocation, recorders.require(sensor).folder);
        } else if (invocation.has(TRIGGER)) {
            new CapturePrinter(invocation, recorders.requireForChange(sensor), true).run();
        } else {
            new CapturePrinter(invocation, recorders.requireForMeasuring(sensor), false).run();
        }
        return DONE;
    }

    private static void list(Invocation invocation, CaptureFolder folder) throws IOException {
        CaptureList listing = new CaptureList(folder);
        int most = invocation.has(ALL) ? Integer.MAX_VALUE : CaptureStore.MOST_CAPTURES;
        listing.captures(most).forEach(capture -> invocation.printRow(capture.row()));
        List<String> notes = new ArrayList<>();
        if (listing.size() == 0) {
            notes.add("There are no captures in " + folder.path + ".");
        }
        if (listing.size() > most) {
            notes.add("Add " + ALL + " to see all " + listing.size() + " captures.");
        }
        if (listing.dropped > 0) {
            notes.add("The figures of " + listing.dropped + " more were dropped.");
        }
        if (!notes.isEmpty()) {
            invocation.progress(String.join(" ", notes));
        }
    }
}
