package io.bmi160.vibration.internal;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.Condition;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;

/** {@code vibration [--seconds N] [--spectrum | --baseline [--yes] | --status | --reset]}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class VibrationCommand implements Command {
    private static final String SPECTRUM = "--spectrum";
    private static final String BASELINE = "--baseline";
    private static final String YES = "--yes";
    private static final String STATUS = "--status";
    private static final String RESET = "--reset";
    private static final CommandSpec SPEC = CommandSpec.of("vibration", "Show a machine's vibration and condition")
            .withSeconds()
            .withFlag(SPECTRUM, "add each window's spectrum")
            .withFlag(BASELINE, "learn and store the levels of a healthy run", Effect.CHANGES)
            .withFlag(YES, "with --baseline: accept levels that look like a fault", Effect.CHANGES)
            .withFlag(STATUS, "show the condition, run hours, baseline and thresholds")
            .withFlag(RESET, "forget the baseline, the run hours and any alarm", Effect.CHANGES)
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Monitors monitors;

    /** Called by Declarative Services. */
    @Activate
    public VibrationCommand(@Reference Monitors monitors) {
        this.monitors = monitors;
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        if (Stream.of(SPECTRUM, BASELINE, STATUS, RESET).filter(invocation::has).count() > 1) {
            throw CommandException.wrongUsage("Give only one of --spectrum, --baseline, --status and --reset.");
        }
        if ((invocation.has(STATUS) || invocation.has(RESET)) && Double.isFinite(invocation.seconds())) {
            throw CommandException.wrongUsage("--status and --reset take no time. Leave out --seconds.");
        }
        if (invocation.has(YES) && !invocation.has(BASELINE)) {
            throw CommandException.wrongUsage("--yes confirms a baseline. Add --baseline, or leave it out.");
        }
        Monitor monitor = monitorFor(invocation);
        if (invocation.has(BASELINE)) {
            learn(monitor, invocation);
        } else if (invocation.has(RESET)) {
            reset(monitor, invocation);
        } else if (invocation.has(STATUS)) {
            summarise(monitor, invocation);
        } else {
            follow(monitor, invocation);
        }
        Optional<String> problem = monitor.flush();
        if (problem.isPresent()) {
            throw CommandException.failed(problem.get());
        }
        return DONE;
    }

    private Monitor monitorFor(Invocation invocation) throws CommandException {
        String sensor = invocation.sensor().sensor();
        if (invocation.has(BASELINE) || invocation.has(RESET)) {
            return monitors.requireForChange(sensor);
        }
        return invocation.has(STATUS) ? monitors.require(sensor) : monitors.requireForMeasuring(sensor);
    }

    private static void follow(Monitor monitor, Invocation invocation)
            throws CommandException, IOException, InterruptedException {
        boolean withSpectrum = invocation.has(SPECTRUM);
        Set<Scope> explained = new HashSet<>();
        WindowStream stream = new WindowStream(
                monitor,
                (status, window) -> invocation.print(
                        Shown.json(status, window, withSpectrum),
                        Shown.text(status, window, withSpectrum, explained.add(window.scope))));
        if (stream.run(invocation, invocation.seconds()) && !stream.hadWindow()) {
            throw CommandException.failed("No window was complete: one takes "
                    + ConfigValues.format(monitor.settings().windowSeconds)
                    + " s of samples. Give it more time, or lower window.s.");
        }
    }

    private static void learn(Monitor monitor, Invocation invocation)
            throws CommandException, IOException, InterruptedException {
        double seconds =
                invocation.number("--seconds", 0, Baseline.LONGEST_SECONDS).orElse(monitor.settings().baselineSeconds);
        BaselineLearner learner = new BaselineLearner();
        WindowStream stream = new WindowStream(monitor, (status, window) -> {
            invocation.progress(
                    "Learning for " + ConfigValues.format(seconds) + " s. Keep the machine running steadily.");
            learner.add(status, window);
        });
        if (!stream.run(invocation, seconds)) {
            throw BaselineLearner.refusal("The command was stopped before its end.");
        }
        try {
            monitor.accept(learner, invocation.has(YES));
        } catch (IOException failure) {
            throw BaselineLearner.refusal("It cannot be stored: " + failure + ". Check the state directory.");
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", monitor.sensor());
        addBaseline(result, monitor);
        invocation.print(result);
    }

    private static void reset(Monitor monitor, Invocation invocation) throws IOException {
        Status before = monitor.status();
        monitor.reset();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", monitor.sensor());
        result.put("run_hours_before_reset", Shown.rounded(before.runHours()));
        result.put("standing_before_reset", before.standing());
        invocation.print(result);
    }

    /** What is stored is shown even if the sensor does not run. */
    private static void summarise(Monitor monitor, Invocation invocation)
            throws CommandException, InterruptedException {
        try {
            invocation.runningSensor();
        } finally {
            printStatus(monitor, invocation);
        }
    }

    private static void printStatus(Monitor monitor, Invocation invocation) {
        Status status = monitor.status();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", monitor.sensor());
        result.put("condition", status.condition());
        result.put("standing", status.standing());
        result.put("reason", status.reason());
        result.put("running", status.running());
        result.put("run_hours", BigDecimal.valueOf(status.runHours()).setScale(6, RoundingMode.HALF_UP));
        addBaseline(result, monitor);
        invocation.print(result);
    }

    private static void addBaseline(Map<String, Object> result, Monitor monitor) {
        result.put("baseline", monitor.baselines.baseline().map(baseline -> Shown.underscored(baseline.values())));
        Optional<Thresholds> thresholds = monitor.thresholdsNow();
        for (Condition severity : Arrays.asList(Condition.WARNING, Condition.ALARM)) {
            result.put(
                    severity.name().toLowerCase(Locale.ROOT),
                    thresholds.map(found -> Shown.underscored(found.all(severity))));
        }
        result.put("thresholds_problem", thresholds.flatMap(Thresholds::whyIncomplete));
    }
}
