package io.bmi160.commissioning.registers;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.commissioning.ChipCommand;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.registers.RegisterMap.Entry;
import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code registers}. */
@Component(service = Command.class, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class RegistersCommand extends ChipCommand {
    /** Called by Declarative Services. */
    public RegistersCommand() {
        super(CommandSpec.of("registers", "Show the chip's registers, decoded")
                .withEffect(Effect.LOOKS)
                .withRemoteUse());
    }

    @Override
    protected int perform(Invocation invocation)
            throws CommandException, CommissioningException, IOException, InterruptedException {
        List<Entry> map = RegisterMap.load();
        Commissioner sensor = Commissioner.of(invocation.runningSensor());
        DumpReport report = new DumpReport(sensor.jobs.inspect(bus -> Dump.read(map, bus)));
        invocation.print(report.result(sensor.sensor()), report.text());
        return DONE;
    }
}
