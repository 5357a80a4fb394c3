package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Prints each sensor's status, and fails if one does not run. */
final class StatusCommand implements ShellCommand {
    private static final CommandSpec SPEC = CommandSpec.of("status", "Show state, settings and counters")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    /** Features start after the streams. By then they have told their state, or what is wrong. */
    private static final long FEATURES_START_NANOS = 300_000_000;

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(ShellInvocation invocation) throws CommandException, InterruptedException {
        Sensors sensors = invocation.sensors();
        List<Bmi160> chosen = sensors.atLeastOne();
        if (!sensors.parts().isSingleCommand() && chosen.stream().allMatch(StatusCommand::hasSettled)) {
            List<SensorStatus> statuses = chosen.stream().map(Bmi160::status).collect(Collectors.toList());
            print(statuses, invocation);
            for (SensorStatus status : statuses) {
                if (status.state() == SensorState.RECOVERING) {
                    throw Sensors.notRunning(status);
                }
            }
            return Command.DONE;
        }

        // A status taken at a batch has a measured rate even just after a start, and in virtual time it is repeatable.
        Map<Bmi160, SensorStatus> atFirstBatch = new ConcurrentHashMap<>();
        Map<Bmi160, Long> firstNanos = new ConcurrentHashMap<>();
        boolean isStarting = chosen.stream().anyMatch(sensor -> sensor.status().state() != SensorState.RUNNING);
        CountDownLatch unheard = new CountDownLatch(chosen.size());
        SampleListener listener = batch -> {
            for (Bmi160 sensor : chosen) {
                if (sensor.sensor().equals(batch.sensor()) && !atFirstBatch.containsKey(sensor)) {
                    SensorStatus status = sensor.status();
                    long ageNanos = batch.readNanos() - firstNanos.computeIfAbsent(sensor, first -> batch.readNanos());
                    boolean isEarly = isStarting && status.hasChipFeatures() && ageNanos < FEATURES_START_NANOS;
                    if (status.state() == SensorState.RUNNING && !isEarly) {
                        atFirstBatch.put(sensor, status);
                        unheard.countDown();
                    }
                }
            }
        };
        // An input is played to its end, since the status that counts is that of the whole file.
        Runnable unregister = sensors.hasInput() ? () -> {} : sensors.listen(listener);
        try {
            sensors.play(invocation.output());
            if (!sensors.hasInput()
                    && chosen.stream()
                            .noneMatch(sensor -> SampleFeed.isAllOff(sensor.status())
                                    && !sensor.status().hasChipFeatures())) {
                boolean unused = unheard.await(sensors.patience().toNanos() / 5, TimeUnit.NANOSECONDS);
            }
        } finally {
            unregister.run();
            // A sensor that does not run is the one whose status matters most.
            print(
                    chosen.stream()
                            .map(sensor -> atFirstBatch.getOrDefault(sensor, sensor.status()))
                            .collect(Collectors.toList()),
                    invocation);
        }
        return Command.DONE;
    }

    /** In a gateway there is nothing to wait for once a sensor has a measured rate, or has failed. */
    private static boolean hasSettled(Bmi160 sensor) {
        SensorStatus status = sensor.status();
        return status.state() == SensorState.RECOVERING
                || (status.state() == SensorState.RUNNING
                        && Arrays.stream(StreamType.values())
                                .anyMatch(type -> status.stream(type).rateHz() > 0));
    }

    private static void print(List<SensorStatus> statuses, ShellInvocation invocation) {
        String separator = "";
        for (SensorStatus status : statuses) {
            StatusReport report = new StatusReport(status, invocation.sensors().parts());
            invocation.print(report.result(), separator + report.text());
            separator = "\n";
        }
    }
}
