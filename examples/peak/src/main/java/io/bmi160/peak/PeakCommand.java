package io.bmi160.peak;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.Collections;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code peak [--reset]}. */
@Component
public final class PeakCommand implements Command {
    private final Peaks peaks;

    @Activate
    public PeakCommand(@Reference Peaks peaks) {
        this.peaks = peaks;
    }

    @Override
    public CommandSpec spec() {
        return CommandSpec.of("peak", "Show the peak acceleration since the reset")
                .withEffect(Effect.LOOKS)
                .withFlag("--reset", "then start again from 0", Effect.CHANGES);
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException {
        String sensor = invocation.sensor().sensor();
        invocation.print(
                Collections.singletonMap("peak_mps2", peaks.require(sensor).mps2()));
        if (invocation.has("--reset")) {
            peaks.requireForChange(sensor).stored.replace(Optional.empty());
        }
        return DONE;
    }
}
