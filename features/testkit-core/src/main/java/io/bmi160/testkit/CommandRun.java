package io.bmi160.testkit;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.Parameter;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.kit.result.BatchTimes;
import io.bmi160.kit.result.KnownSensors;
import io.bmi160.support.config.ConfigValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One command on the test's thread. Time passes while it listens to the sensor. */
final class CommandRun implements Invocation {
    private static final String SECONDS = "--seconds";
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final SimulatedSensor imu;
    private final Command command;
    private final Map<String, String> given = new HashMap<>();
    private final Map<String, Object> result = new LinkedHashMap<>();
    private long untilNanos;
    private long newestNanos;
    private @Nullable IOException handlerFailure;

    /** Takes a command's name and options, with spaces between the words. */
    CommandRun(SimulatedSensor imu, List<Command> commands, String line) {
        this.imu = imu;
        String words = line.trim().replaceAll("\\s+", " ") + " ";
        command = commands.stream()
                .filter(offered -> words.startsWith(offered.spec().name() + " "))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + line + "' is not one of the commands "
                        + commands.stream()
                                .map(offered -> offered.spec().name())
                                .collect(Collectors.toList()) + "."));
        // Each piece is an option and the value that may follow it.
        for (String option : words.substring(command.spec().name().length()).split(" (?=--)", -1)) {
            if (!option.trim().isEmpty()) {
                take(option.trim().split("[ =]", 2));
            }
        }
    }

    /** Returns the last result. */
    Map<String, Object> run() {
        try {
            int exitStatus = command.run(this);
            if (exitStatus != Command.DONE) {
                throw new IllegalStateException(command.spec().name() + " failed: " + result);
            }
            return result;
        } catch (CommandException failure) {
            throw failure.exitStatus() == Command.WRONG_USAGE
                    ? new IllegalArgumentException(failure.getMessage(), failure)
                    : new IllegalStateException(failure.getMessage(), failure);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(command.spec().name() + " was interrupted.", interrupted);
        }
    }

    @Override
    public boolean stream(double seconds, SampleHandler handler) throws CommandException, IOException {
        if (Double.isInfinite(seconds)) {
            throw CommandException.wrongUsage("Nobody can stop this command in a test. Give it " + SECONDS + " N.");
        }
        runningSensor();
        Duration length = Duration.ofNanos(Math.round(seconds * 1e9));
        untilNanos = Long.MAX_VALUE;
        newestNanos = Long.MIN_VALUE;
        SampleListener listener = batch -> pass(batch, length, handler);
        boolean hasEnded = imu.listenUntil(
                listener, () -> newestNanos >= untilNanos || handlerFailure != null, length.plus(PATIENCE));
        if (handlerFailure != null) {
            throw handlerFailure;
        }
        if (!hasEnded) {
            throw CommandException.failed(
                    KnownSensors.whyDown(imu.status()).orElse("No samples come. Turn a stream on."));
        }
        handler.onEnd();
        runningSensor();
        return true;
    }

    /** It always lets the driver take a turn, since a command may have asked something of the chip. */
    @Override
    public Bmi160 runningSensor() throws CommandException {
        imu.run(Duration.ofMillis(50));
        if (!imu.runUntil(() -> imu.status().state() == SensorState.RUNNING, PATIENCE)) {
            throw CommandException.failed(KnownSensors.notRunning(imu.status()));
        }
        return imu;
    }

    @Override
    public Bmi160 sensor() {
        return imu;
    }

    @Override
    public boolean isReplay() {
        return false;
    }

    @Override
    public boolean has(String name) {
        return given.containsKey(name);
    }

    @Override
    public Optional<String> text(String name) {
        return Optional.ofNullable(given.get(name));
    }

    @Override
    public OptionalDouble number(String name, double min, double max) {
        if (!has(name)) {
            return OptionalDouble.empty();
        }
        ConfigValues values = new ConfigValues(given);
        double value = values.key(name, name).number(min, min, max);
        if (!values.problems().isEmpty()) {
            throw new IllegalArgumentException(values.problems().get(0));
        }
        return OptionalDouble.of(value);
    }

    @Override
    public double seconds() {
        return number(SECONDS, 0.001, 1e9).orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public void print(Map<String, ?> printed) {
        result.clear();
        result.putAll(printed);
    }

    @Override
    public void print(Map<String, ?> printed, String text) {
        print(printed);
    }

    @Override
    public void printRow(Map<String, ?> printed) {
        print(printed);
    }

    @Override
    public void progress(String text) {}

    @Override
    public void confirm(String flag, String consequence) throws CommandException {
        if (!has(flag)) {
            throw CommandException.wrongUsage(consequence + " Add " + flag + " to agree.");
        }
    }

    private void take(String[] nameAndValue) {
        List<Parameter> parameters = command.spec().parameters();
        Parameter.Kind kind = nameAndValue.length == 1 ? Parameter.Kind.FLAG : Parameter.Kind.OPTION;
        if (parameters.stream().noneMatch(known -> known.name().equals(nameAndValue[0]) && known.kind() == kind)) {
            throw new IllegalArgumentException(command.spec().name() + " cannot take '" + String.join(" ", nameAndValue)
                    + "'. It takes " + parameters.stream().map(Parameter::usage).collect(Collectors.toList()) + ".");
        }
        given.put(nameAndValue[0], nameAndValue.length == 1 ? "" : nameAndValue[1]);
    }

    private void pass(SampleBatch batch, Duration length, SampleHandler handler) {
        if (untilNanos == Long.MAX_VALUE) {
            untilNanos = BatchTimes.startNanos(batch) + length.toNanos();
        }
        newestNanos = BatchTimes.onlyTellsTime(batch) ? batch.readNanos() : BatchTimes.newestNanos(batch);
        try {
            if (handlerFailure == null) {
                handler.onSamples(batch, untilNanos);
                handler.onTick();
            }
        } catch (IOException failure) {
            handlerFailure = failure;
        }
    }
}
