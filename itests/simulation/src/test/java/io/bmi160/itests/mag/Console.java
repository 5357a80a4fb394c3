package io.bmi160.itests.mag;

import io.bmi160.api.Bmi160;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.mag.command.CalibrateCommand;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** Stands in for the shell for one run of {@code calibrate mag}, and lets the bench's time pass while it streams. */
final class Console implements Invocation {
    final Map<String, Object> result = new HashMap<>();
    final List<String> progress = new ArrayList<>();

    /** Is asked as time passes; true is Ctrl-C. */
    BooleanSupplier user = () -> false;

    private final Bench bench;
    private final Map<String, ?> options;
    private boolean streaming;
    private IOException handlerFailure;

    Console(Bench bench, Map<String, ?> options) {
        this.bench = bench;
        this.options = options;
    }

    Console calibrate() throws CommandException, IOException, InterruptedException {
        result.put("exit", CalibrateCommand.run(this, bench.part));
        return this;
    }

    @Override
    public boolean stream(double seconds, SampleHandler handler) throws IOException {
        streaming = true;
        bench.imu.listen(batch -> {
            try {
                if (streaming && handlerFailure == null) {
                    handler.onSamples(batch, Long.MAX_VALUE);
                }
            } catch (IOException failure) {
                handlerFailure = failure;
            }
        });
        boolean cutShort = bench.imu.runUntil(
                () -> handlerFailure != null || user.getAsBoolean(), Duration.ofMillis((long) (1e3 * seconds)));
        streaming = false;
        if (handlerFailure != null) {
            throw handlerFailure;
        }
        return !cutShort;
    }

    @Override
    public boolean has(String name) {
        return options.containsKey(name);
    }

    @Override
    public Optional<String> text(String name) {
        return Optional.ofNullable(options.get(name)).map(String::valueOf);
    }

    @Override
    public OptionalDouble number(String name, double min, double max) {
        return text(name).stream().mapToDouble(Double::parseDouble).findFirst();
    }

    @Override
    public double seconds() {
        return number("--seconds", 0, 0).orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Bmi160 sensor() {
        return bench.imu;
    }

    @Override
    public Bmi160 runningSensor() {
        throw new UnsupportedOperationException("A command that streams must not start the sensor first");
    }

    @Override
    public boolean isReplay() {
        return false;
    }

    @Override
    public void print(Map<String, ?> printed) {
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
    public void progress(String text) {
        progress.add(text);
    }

    @Override
    public void confirm(String flag, String consequence) {
        throw new UnsupportedOperationException();
    }
}
