package io.bmi160.itests.inspection;

import static io.bmi160.testkit.Inside.driverOf;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Stands in for the shell for one run of a command without options, and lets the sensor's time pass. */
final class Console implements Invocation {
    Map<String, ?> result;
    String text;
    int exitStatus;

    /** Happens halfway through a stream. */
    Runnable midway = () -> {};

    /** What the command gets as its sensor. */
    Bmi160 service;

    private final SimulatedSensor imu;
    private boolean streaming;

    Console(SimulatedSensor imu) {
        this.imu = imu;
        service = driverOf(imu).sensor();
    }

    Console run(Command command) throws CommandException, IOException, InterruptedException {
        exitStatus = command.run(this);
        return this;
    }

    @SuppressWarnings("unchecked") // The result's shape is what the tests are about.
    List<Map<String, Object>> list(String key) {
        return (List<Map<String, Object>>) result.get(key);
    }

    @Override
    public boolean stream(double seconds, SampleHandler handler) throws CommandException, IOException {
        streaming = true;
        imu.listen(batch -> {
            try {
                if (streaming) {
                    handler.onSamples(batch, Long.MAX_VALUE);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        try {
            runningSensor();
            Duration half = Duration.ofMillis((long) (500 * seconds));
            imu.run(half);
            midway.run();
            imu.run(half);
            runningSensor();
            handler.onEnd();
            return true;
        } finally {
            streaming = false;
        }
    }

    @Override
    public Bmi160 sensor() {
        return service;
    }

    @Override
    public Bmi160 runningSensor() throws CommandException {
        if (!imu.runUntil(() -> imu.status().state() == SensorState.RUNNING, Duration.ofSeconds(5))) {
            throw CommandException.failed(imu.status().problem().orElseThrow());
        }
        return driverOf(imu).sensor();
    }

    @Override
    public void print(Map<String, ?> printed, String printedText) {
        result = printed;
        text = printedText;
    }

    @Override
    public void progress(String note) {}

    @Override
    public boolean isReplay() {
        return false;
    }

    @Override
    public boolean has(String name) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Optional<String> text(String name) {
        throw new UnsupportedOperationException();
    }

    @Override
    public OptionalDouble number(String name, double min, double max) {
        throw new UnsupportedOperationException();
    }

    @Override
    public double seconds() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void print(Map<String, ?> printed) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void printRow(Map<String, ?> printed) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void confirm(String flag, String consequence) {
        throw new UnsupportedOperationException();
    }
}
