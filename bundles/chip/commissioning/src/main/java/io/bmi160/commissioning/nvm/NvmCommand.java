package io.bmi160.commissioning.nvm;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.commissioning.ChipCommand;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.Channel;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code nvm}: the only way to a write of the chip's non-volatile memory, and not for remote use. */
@Component(service = Command.class, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class NvmCommand extends ChipCommand {
    private static final String WRITE = "--write";
    private static final String YES = "--yes";
    private static final String WATCHDOG = "--watchdog-ms";
    private static final String SPI_ONLY = "--spi-only";
    private static final String YES_DISABLE_I2C = "--yes-disable-i2c";

    /** Called by Declarative Services. */
    public NvmCommand() {
        super(CommandSpec.of("nvm", "Show the chip's own memory, or copy the stored offsets into it")
                .withOption(WATCHDOG, "N", "also change the I2C watchdog that the chip starts with: 0 (off), 1 or 50")
                .withOption(SPI_ONLY, "BOOLEAN", "also change spi_en, which switches I2C off at every boot")
                .withFlag(WRITE, "make the changes; the chip allows " + Nvm.MOST_WRITES + " writes in its life")
                .withFlag(YES, "confirm the write")
                .withFlag(YES_DISABLE_I2C, "confirm that I2C is switched off"));
    }

    @Override
    protected int perform(Invocation invocation) throws CommandException, CommissioningException, InterruptedException {
        Optional<Integer> watchdog =
                choice(invocation, WATCHDOG, "0", "1", "50").map(Integer::valueOf);
        Optional<Boolean> spiOnly =
                choice(invocation, SPI_ONLY, "true", "false").map(Boolean::valueOf);
        if (!invocation.has(WRITE) && (invocation.has(YES) || invocation.has(YES_DISABLE_I2C))) {
            throw CommandException.wrongUsage("There is nothing to confirm without --write.");
        }
        Commissioner sensor = Commissioner.of(invocation.runningSensor());
        Nvm nvm = new Nvm(sensor);
        if (spiOnly.orElse(false) && !nvm.isOnSpi()) {
            throw CommandException.failed("The chip is on I2C, and with spi_en it would never answer there again."
                    + " Wire it to SPI first, or leave out --spi-only.");
        }
        NvmImage present = nvm.read();
        NvmImage wanted = nvm.withStoredOffsets(present);
        wanted = watchdog.map(wanted::withWatchdogMillis).orElse(wanted);
        wanted = spiOnly.map(wanted::withSpiOnly).orElse(wanted);
        boolean writes = invocation.has(WRITE) && !wanted.equals(present);
        if (writes) {
            nvm.requireWritable(nvm.writes());
            confirm(invocation, sensor, nvm, present, wanted);
            nvm.write(present, wanted);
        }
        report(invocation, sensor, nvm, writes ? wanted : present, wanted, writes);
        return DONE;
    }

    private static void confirm(Invocation invocation, Commissioner sensor, Nvm nvm, NvmImage present, NvmImage wanted)
            throws CommandException {
        invocation.confirm(
                YES,
                "This is write " + (nvm.writes().orElse(0) + 1) + " of the " + Nvm.MOST_WRITES + " that the NVM of "
                        + sensor.sensor() + " allows in its life. It will hold: " + wanted + ".");
        if (wanted.isSpiOnly() && !present.isSpiOnly()) {
            invocation.confirm(
                    YES_DISABLE_I2C,
                    "The chip will no longer answer on I2C. Only another write, over SPI, undoes that.");
        }
    }

    private static void report(
            Invocation invocation, Commissioner sensor, Nvm nvm, NvmImage present, NvmImage wanted, boolean written) {
        boolean differs = !wanted.equals(present);
        Map<String, Object> result = newResult(sensor);
        result.put("nvm", result(present));
        result.put("wanted", result(wanted));
        result.put("differs", differs);
        result.put("written", written);
        result.put("writes", nvm.writes());
        result.put("max_writes", Nvm.MOST_WRITES);
        String verdict = written
                ? "Written, and verified after a reset."
                : differs ? "Add --write to change it." : "Nothing differs, so there is nothing to write.";
        invocation.print(
                result,
                "NVM     " + present + (differs ? "\nwanted  " + wanted : "") + "\nwrites  "
                        + nvm.writes().map(String::valueOf).orElse("an unknown number") + " of "
                        + Nvm.MOST_WRITES + ", as counted on this host\n" + verdict);
    }

    private static Map<String, Object> result(NvmImage image) {
        Map<String, Object> result = result(Channel.inSi(image.offsets()));
        result.put("spi_only", image.isSpiOnly());
        result.put("watchdog_ms", image.watchdogMillis());
        return result;
    }

    private static Optional<String> choice(Invocation invocation, String option, String... allowed)
            throws CommandException {
        Optional<String> typed = plainText(invocation, option);
        if (typed.isPresent() && !Arrays.asList(allowed).contains(typed.get())) {
            throw CommandException.wrongUsage(
                    option + " takes one of " + String.join(", ", allowed) + ", not '" + typed.get() + "'.");
        }
        return typed;
    }
}
