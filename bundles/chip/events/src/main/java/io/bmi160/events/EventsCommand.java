package io.bmi160.events;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.events.engine.EventsSettings;
import io.bmi160.kit.part.ChipRequirement;
import io.bmi160.support.config.NamedService;
import java.io.IOException;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Prints the events of a sensor's engines, or of all its parts. */
@Component
public final class EventsCommand implements Command {
    private static final String ALL = "--all";
    private static final CommandSpec SPEC = CommandSpec.of("events", "Show taps, falls and other events as they happen")
            .withSeconds()
            .withFlag(ALL, "also those of other parts, such as alarms and captures")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final BundleContext context;
    private final EventsParts parts;

    /** Called by Declarative Services. */
    @Activate
    public EventsCommand(BundleContext context, @Reference EventsParts parts) {
        this.context = context;
        this.parts = parts;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        boolean showsAll = invocation.has(ALL);
        String sensor =
                showsAll ? invocation.sensor().sensor() : ChipRequirement.sensorOf(EventsSettings.PART, invocation);
        double seconds = invocation.seconds();
        EventPrinter printer = new EventPrinter(
                invocation,
                () -> hintIfNothingRuns(invocation, sensor),
                invocation.isReplay() && Double.isInfinite(seconds));
        NamedService<SensorEventListener> listener = new NamedService<>(context, SensorEventListener.class, event -> {
            if (showsAll || event.lostBefore() > 0 || isOfAnEngine(event.type())) {
                printer.onEvent(event);
            }
        });
        listener.publish(sensor);
        try {
            invocation.stream(seconds, printer);
        } finally {
            // The driver first hands over the events that still wait.
            listener.withdraw();
        }
        return DONE;
    }

    private void hintIfNothingRuns(Invocation invocation, String sensor) {
        if (!parts.of(sensor).filter(EventsFeature::runsAnEngine).isPresent()) {
            invocation.progress("No engine runs on " + sensor + ". Enable one in " + EventsSettings.PID
                    + ", such as single.tap.enabled = true.");
        }
    }

    /** The step counter is the step engine's too, though another part reports it. */
    private boolean isOfAnEngine(String type) {
        return type.equals("steps.total") || parts.eventTypes().contains(type);
    }
}
