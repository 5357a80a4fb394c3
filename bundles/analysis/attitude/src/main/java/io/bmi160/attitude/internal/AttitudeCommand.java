package io.bmi160.attitude.internal;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.kit.part.ResultFeed;
import java.io.IOException;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** {@code attitude [--seconds N] [--interval-s S]}. It shows the running monitor, with all that its filter has learnt. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class AttitudeCommand implements Command {
    private static final String INTERVAL = "--interval-s";
    private static final CommandSpec SPEC = CommandSpec.of(
                    "attitude", "Show orientation, tilt and heading at each sample")
            .withSeconds()
            .withOption(INTERVAL, "S", "show one sample in every S seconds")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Monitors monitors;

    /** Called by Declarative Services. */
    @Activate
    public AttitudeCommand(@Reference Monitors monitors) {
        this.monitors = monitors;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        Monitor monitor = monitors.requireForMeasuring(invocation.sensor().sensor());
        Decimator decimator =
                new Decimator(Math.round(invocation.number(INTERVAL, 0, 3600).orElse(0) * 1e9));
        Optional<String> idle = monitor.whyIdle();
        if (idle.isPresent()) {
            throw CommandException.failed(idle.get());
        }
        RowPrinter printer = new RowPrinter(invocation, monitor, decimator);
        try (ResultFeed<Row>.Subscription rows = monitor.rows.subscribe()) {
            if (rows.stream(invocation, invocation.seconds(), printer) && !printer.hasPrinted()) {
                throw CommandException.failed(
                        monitor.problem().orElse("No acceleration came in that time. Give more --seconds."));
            }
        }
        return DONE;
    }
}
