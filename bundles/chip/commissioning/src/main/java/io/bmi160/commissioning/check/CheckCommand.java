package io.bmi160.commissioning.check;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.commissioning.Commissioner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** {@code check}. It observes first, so that the pauses of its own tests are not among the losses. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class CheckCommand implements Command {
    private static final CommandSpec SPEC = CommandSpec.of("check", "Test the chip, its bus and its interrupt lines")
            .withEffect(Effect.PAUSES)
            .withRemoteUse();
    private static final String IDENTITY = "identity";
    private static final String SELF_TEST = "selftest";
    private static final double WANTED_SAMPLES = 400;
    private static final double SHORTEST_SECONDS = 3;
    private static final double LONGEST_SECONDS = 10;

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        Commissioner sensor = Commissioner.of(invocation.sensor());
        CheckReport report;
        try {
            report = examine(invocation, sensor);
        } catch (CommandException | CommissioningException failure) {
            if (failure instanceof CommandException
                    && sensor.chip.sensor().status().state() == SensorState.RUNNING) {
                throw (CommandException) failure;
            }
            report = new CheckReport(sensor.chip.sensor().status(), notRunning(failure));
        }
        invocation.print(report.result(), report.text());
        return report.passed() ? DONE : FAILED;
    }

    private static CheckReport examine(Invocation invocation, Commissioner sensor)
            throws CommandException, CommissioningException, IOException, InterruptedException {
        Observation seen = observe(invocation, sensor);
        ChipState chip = seen.chip();
        SensorStatus status = sensor.chip.sensor().status();
        List<Verdict> ofStreams = new StreamChecks(seen, chip, status).judge(sensor.mount(), seen.busShare());

        invocation.progress("Running the self-tests");
        List<Verdict> verdicts = new ArrayList<>();
        verdicts.add(Verdict.pass(
                IDENTITY,
                Figure.NONE,
                status.chip().orElse("") + " on " + status.bus().orElse("")));
        verdicts.addAll(selfTest(sensor));
        verdicts.addAll(ofStreams);
        verdicts.addAll(testLines(sensor, chip));
        return new CheckReport(status, verdicts);
    }

    private static Observation observe(Invocation invocation, Commissioner sensor)
            throws CommandException, IOException, InterruptedException {
        Observation seen = new Observation(sensor);
        double slowestHz = slowestHz(sensor.chip.sensor().status(), StreamType.ACCEL, StreamType.GYRO);
        if (slowestHz == 0) {
            slowestHz = slowestHz(invocation.runningSensor().status(), StreamType.MAG);
        }
        if (slowestHz > 0) {
            double seconds = Math.max(SHORTEST_SECONDS, Math.min(WANTED_SAMPLES / slowestHz, LONGEST_SECONDS));
            invocation.progress("Keep the sensor still for " + Math.round(seconds + 1) + " seconds");
            if (!invocation.stream(Observation.SETTLING_SECONDS + seconds, seen)) {
                throw new InterruptedException();
            }
        }
        return seen;
    }

    /** Returns 0 if all of these streams are off. */
    private static double slowestHz(SensorStatus status, StreamType... types) {
        return Stream.of(types)
                .mapToDouble(type -> status.stream(type).nominalRateHz())
                .filter(hz -> hz > 0)
                .min()
                .orElse(0);
    }

    private static List<Verdict> selfTest(Commissioner sensor) throws InterruptedException {
        try {
            return sensor.selfTest().checks().stream()
                    .map(CheckCommand::verdict)
                    .collect(Collectors.toList());
        } catch (CommissioningException failure) {
            return Collections.singletonList(failed(SELF_TEST, failure));
        }
    }

    private static Verdict verdict(SelfTestCheck check) {
        String name = SELF_TEST + "." + check.name();
        Figure figure = new Figure(check.value(), check.min(), check.max(), check.unit());
        String cure = check.name().startsWith("mag")
                ? "Check again away from magnets and motors. If it still fails, replace the magnetometer."
                : "Check again at rest. If it still fails, the chip is damaged: replace it.";
        return check.passed()
                ? Verdict.pass(name, figure, "")
                : Verdict.fail(name, figure, check.problem().orElse(cure));
    }

    private static List<Verdict> testLines(Commissioner sensor, ChipState chip) throws InterruptedException {
        Optional<InterruptConnector> lines = sensor.chip.interruptConnector();
        try {
            List<Verdict> verdicts = lines.isPresent()
                    ? sensor.jobs.runExclusively(bus -> LineCheck.run(bus, lines.get(), chip))
                    : Collections.emptyList();
            return verdicts.isEmpty()
                    ? Collections.singletonList(
                            Verdict.skip(LineCheck.NAME, "No line is configured. None is needed: the driver polls."))
                    : verdicts;
        } catch (CommissioningException failure) {
            return Collections.singletonList(failed(LineCheck.NAME, failure));
        }
    }

    private static List<Verdict> notRunning(Exception failure) {
        List<Verdict> verdicts = new ArrayList<>();
        verdicts.add(failed(IDENTITY, failure));
        Stream.of(SELF_TEST, "noise", "gravity", "offset", "rate", "bus.load", "lost", "faults", LineCheck.NAME)
                .forEach(name -> verdicts.add(Verdict.skip(name, "The sensor does not run.")));
        return verdicts;
    }

    private static Verdict failed(String name, Exception failure) {
        return Verdict.fail(name, Figure.NONE, String.valueOf(failure.getMessage()));
    }
}
