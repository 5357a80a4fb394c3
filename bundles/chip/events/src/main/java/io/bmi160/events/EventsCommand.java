package io.bmi160.events;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.events.engine.Engine;
import io.bmi160.support.config.NamedService;
import java.io.IOException;
import java.util.Arrays;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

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

    /** Called by Declarative Services. */
    @Activate
    public EventsCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        Bmi160 sensor = invocation.sensor();
        boolean showsAll = invocation.has(ALL);
        double seconds = invocation.seconds();
        EventPrinter printer =
                new EventPrinter(invocation, sensor, invocation.isReplay() && Double.isInfinite(seconds));
        NamedService<SensorEventListener> listener = new NamedService<>(context, SensorEventListener.class, event -> {
            if (showsAll || event.lostBefore() > 0 || isOfAnEngine(event.type())) {
                printer.onEvent(event);
            }
        });
        listener.publish(sensor.sensor());
        try {
            invocation.stream(seconds, printer);
        } finally {
            // The driver first hands over the events that still wait.
            listener.withdraw();
        }
        return DONE;
    }

    /** The step counter is the step engine's too, though another part reports it. */
    private static boolean isOfAnEngine(String type) {
        return type.equals("steps.total")
                || Arrays.stream(Engine.values()).anyMatch(engine -> engine.type.equals(type));
    }
}
