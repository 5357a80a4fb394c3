package io.bmi160.vibration.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.kit.part.ResultFeed;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.learning.BaselineLearner;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Window;
import io.bmi160.vibration.internal.window.WindowSpec;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
            .withFlag(BASELINE, "learn the baseline while the machine runs well", Effect.CHANGES)
            .withFlag(YES, "with --baseline: accept levels that look like a fault", Effect.CHANGES)
            .withFlag(STATUS, "show the condition, run hours, baseline and thresholds")
            .withFlag(RESET, "forget the baseline, the run hours and any alarm", Effect.CHANGES)
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Monitors monitors;

    private interface WindowHandler {
        void take(Status status, Window window) throws CommandException;
    }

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
        Optional<String> problem = monitor.save();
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
        Set<WindowSpec> explained = new HashSet<>();
        boolean hasEnded = stream(
                monitor,
                invocation,
                invocation.seconds(),
                (status, window) -> invocation.print(
                        ResultFormat.json(status, window, withSpectrum),
                        ResultFormat.text(status, window, withSpectrum, explained.add(window.spec))));
        if (hasEnded && explained.isEmpty()) {
            throw CommandException.failed("No window was complete: one takes "
                    + ConfigValues.format(monitor.settings().windowSeconds)
                    + " s of samples. Give it more time or a longer recording, or lower window.s.");
        }
    }

    private static void learn(Monitor monitor, Invocation invocation)
            throws CommandException, IOException, InterruptedException {
        VibrationSettings settings = monitor.settings();
        OptionalDouble asked = invocation.number("--seconds", 0, VibrationSettings.LONGEST_BASELINE_SECONDS);
        // A recording may hold one speed after another.
        boolean takesAll = !asked.isPresent() && settings.speeds.isPresent() && invocation.isReplay();
        double seconds = takesAll ? VibrationSettings.LONGEST_BASELINE_SECONDS : asked.orElse(settings.baselineSeconds);
        String whole = takesAll ? " s of the recording. " : " of " + ConfigValues.format(seconds) + " s. ";
        BaselineLearner learner = new BaselineLearner();
        boolean hasEnded = stream(monitor, invocation, seconds, (status, window) -> {
            learner.add(status, window);
            invocation.progress(
                    "Learning: " + Math.round(Math.min(seconds, learner.seconds())) + whole + learner.progress());
        });
        if (!hasEnded) {
            throw BaselineLearner.refusal("The command was stopped before its end.");
        }
        BaselineTable learned;
        try {
            learned = monitor.accept(learner, invocation.has(YES));
        } catch (IOException failure) {
            throw BaselineLearner.refusal(String.valueOf(failure.getMessage()));
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", monitor.sensor());
        if (settings.speeds.isPresent()) {
            result.put("learned_rpm", learned.speedsRpm());
        }
        addBaseline(result, monitor, learned.newest());
        invocation.print(result);
        invocation.printText(ResultFormat.learned(
                learned, monitor.thresholdsAt(learned.newest().get().shaftHz)));
    }

    /** Passes on each window that ends within the seconds, and returns whether they are over. It fails if the monitor idles. */
    private static boolean stream(Monitor monitor, Invocation invocation, double seconds, WindowHandler handler)
            throws CommandException, IOException, InterruptedException {
        try (ResultFeed<Status>.Subscription windows = monitor.windows.subscribe()) {
            return windows.stream(invocation, seconds, new ResultFeed.Receiver<Status>() {
                @Override
                public void onBatch(SampleBatch batch) throws CommandException {
                    Optional<String> whyIdle = monitor.whyIdle();
                    if (whyIdle.isPresent()) {
                        throw CommandException.failed(
                                monitor.sensor() + ": vibration is not measured. " + whyIdle.get());
                    }
                }

                @Override
                public void take(Status status, long lostBefore) throws CommandException {
                    if (lostBefore > 0) {
                        throw CommandException.failed(
                                "The results were read too slowly, so some are missing. Write them to a file.");
                    }
                    handler.take(status, status.newest.get());
                }
            });
        }
    }

    private static void reset(Monitor monitor, Invocation invocation) throws IOException {
        Status before = monitor.status();
        monitor.reset();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", monitor.sensor());
        result.put("run_hours_before_reset", Numbers.rounded(before.runHours()));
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
        result.putAll(ResultFormat.underscored(ResultFormat.speedAndFinding(status)));
        result.put("run_hours", BigDecimal.valueOf(status.runHours()).setScale(6, RoundingMode.HALF_UP));
        VibrationSettings settings = monitor.settings();
        if (settings.learnSeconds > 0) {
            result.put("learning_percent", monitor.baselines.unattended.percent(settings));
            result.put("learning_text", monitor.baselines.unattended.progress(settings));
        }
        addBaseline(result, monitor, monitor.nearestBaseline());
        invocation.print(result);
    }

    /** Adds one baseline with its thresholds, and the speeds of all. */
    private static void addBaseline(Map<String, Object> result, Monitor monitor, Optional<Baseline> baseline) {
        if (monitor.settings().speeds.isPresent()) {
            result.put(
                    "baselines_rpm",
                    monitor.baselines.inForce(monitor.settings()).speedsRpm());
        }
        result.put("baseline", baseline.map(found -> ResultFormat.underscored(found.values())));
        Optional<Thresholds> thresholds =
                monitor.thresholdsAt(baseline.map(found -> found.shaftHz).orElse(Double.NaN));
        for (Condition severity : Arrays.asList(Condition.WARNING, Condition.ALARM)) {
            result.put(
                    severity.name().toLowerCase(Locale.ROOT),
                    thresholds.map(found -> ResultFormat.underscored(found.all(severity))));
        }
        result.put("thresholds_problem", thresholds.flatMap(Thresholds::whyIncomplete));
    }
}
