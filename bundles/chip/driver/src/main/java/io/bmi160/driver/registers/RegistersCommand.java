package io.bmi160.driver.registers;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.job.DrivenSensor;
import io.bmi160.driver.registers.RegisterMap.Entry;
import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code registers}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class RegistersCommand implements Command {
    private static final CommandSpec SPEC = CommandSpec.of("registers", "Show the chip's registers, decoded")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        List<Entry> map = RegisterMap.load();
        DrivenSensor sensor = DrivenSensor.of(invocation.runningSensor());
        try {
            DumpReport report = new DumpReport(sensor.jobs().look(bus -> Dump.read(map, bus)));
            invocation.print(report.result(sensor.sensor()), report.text());
            return DONE;
        } catch (CommissioningException failure) {
            throw CommandException.failed(String.valueOf(failure.getMessage()));
        }
    }
}
