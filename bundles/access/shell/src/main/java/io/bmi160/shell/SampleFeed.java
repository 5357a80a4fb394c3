package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.SampleHandler;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One stream of samples to a command, from before the first sample to its end. */
final class SampleFeed {
    private static final long TICK_MILLIS = 100;

    private final Sensors sensors;
    private final double seconds;
    private final SampleHandler handler;
    private final Output output;
    private final CountDownLatch stopped = new CountDownLatch(1);

    private final Map<String, SampleWindow> windows = new HashMap<>();
    private final Map<String, Long> lastHeardNanos = new HashMap<>();
    private volatile boolean replays;
    private boolean complete;
    private @Nullable IOException handlerFailure;
    private @Nullable RuntimeException handlerBug;

    SampleFeed(Sensors sensors, double seconds, SampleHandler handler, Output output) {
        this.sensors = sensors;
        this.seconds = seconds;
        this.handler = handler;
        this.output = output;
    }

    /**
     * Streams, and returns whether the end was reached.
     *
     * @param patient whether to put up with sensors that do not run, for as long as it takes
     * @param tick runs ten times a second, never during a call to the handler
     */
    boolean run(boolean patient, Runnable tick) throws CommandException, IOException, InterruptedException {
        Runnable unregister = sensors.listen(batch -> accept(batch, patient));
        try {
            startPlaybacks(patient);
            replays = !sensors.replayedFiles().isEmpty();
            if (!patient && !replays) {
                sensors.awaitRunning();
            }
            awaitEnd(patient, tick);
        } finally {
            synchronized (this) {
                stopped.countDown();
            }
            unregister.run();
        }
        return outcome();
    }

    private void startPlaybacks(boolean patient) throws CommandException {
        try {
            sensors.startPlaybacks();
        } catch (CommandException unreadable) {
            // A simulator that starts by itself keeps trying, and a gateway waits for it as for any other bus.
            if (!patient || sensors.hasManualPlayback()) {
                throw unreadable;
            }
        }
    }

    private void awaitEnd(boolean patient, Runnable tick) throws CommandException {
        try {
            while (!stopped.await(TICK_MILLIS, TimeUnit.MILLISECONDS) && !output.isClosed()) {
                synchronized (this) {
                    if (!patient && stopped.getCount() > 0) {
                        throwIfHopeless();
                    }
                    tick.run();
                }
            }
        } catch (InterruptedException ctrlC) {
            // This is how a user ends a stream. The flag stays clear, so that the command can still close its files.
        }
    }

    private synchronized void accept(SampleBatch batch, boolean patient) {
        if (stopped.getCount() == 0 || (!patient && objection(batch.sensor()).isPresent())) {
            return;
        }
        SampleWindow window = windows.computeIfAbsent(batch.sensor(), first -> new SampleWindow(batch, seconds));
        if (window.isOver()) {
            return;
        }
        lastHeardNanos.put(batch.sensor(), System.nanoTime());
        window.advance(
                batch, sensors.playback(batch.sensor()).map(Playback::endNanos).orElse(OptionalLong.empty()));
        try {
            handler.onSamples(batch, window.untilNanos());
            complete = window.isOver() && sensors.present().stream().allMatch(this::isOver);
            if (complete) {
                handler.onEnd();
            }
        } catch (IOException failure) {
            handlerFailure = failure;
        } catch (RuntimeException bug) {
            handlerBug = bug;
        }
        if (complete || handlerFailure != null || handlerBug != null || output.isClosed()) {
            stopped.countDown();
        }
    }

    private Optional<String> objection(String sensor) {
        return sensors.playback(sensor).flatMap(Playback::objection);
    }

    private boolean isOver(Bmi160 sensor) {
        SampleWindow window = windows.get(sensor.sensor());
        return window != null && window.isOver();
    }

    /** An outage is ridden out, since its samples are counted as lost; but a script must not hang on a dead sensor. */
    private void throwIfHopeless() throws CommandException {
        List<Bmi160> present = sensors.present();
        if (present.isEmpty()) {
            throw CommandException.failed("The sensor's driver was stopped or its configuration removed.");
        }
        for (Bmi160 sensor : present) {
            if (isOver(sensor)) {
                continue;
            }
            Optional<String> objection = objection(sensor.sensor());
            if (objection.isPresent()) {
                throw CommandException.failed(objection.get());
            }
            SensorStatus status = sensor.status();
            SampleWindow window = windows.get(sensor.sensor());
            long now = System.nanoTime();
            double silentSeconds = (now - lastHeardNanos.computeIfAbsent(sensor.sensor(), first -> now)) / 1e9;
            double dueSeconds = window != null ? window.remainingSeconds() : replays ? 0 : seconds;
            boolean overdue = silentSeconds > dueSeconds + sensors.patience().toNanos() / 1e9;
            if (status.state() != SensorState.RUNNING && overdue) {
                throw Sensors.notRunning(status);
            }
            boolean tellsTime = window != null || status.hasChipFeatures();
            if (status.state() == SensorState.RUNNING && isAllOff(status) && (!tellsTime || overdue)) {
                throw CommandException.failed(noSamples(sensor.sensor()));
            }
        }
    }

    static String noSamples(String sensor) {
        return sensor + " makes no samples. Set accel.rate.hz or gyro.rate.hz above 0.";
    }

    static boolean isAllOff(SensorStatus status) {
        return Arrays.stream(StreamType.values())
                .allMatch(type -> status.stream(type).nominalRateHz() == 0);
    }

    private synchronized boolean outcome() throws CommandException, IOException {
        if (handlerFailure != null) {
            throw handlerFailure;
        }
        if (handlerBug != null) {
            throw handlerBug;
        }
        for (Map.Entry<String, SampleWindow> heard : windows.entrySet()) {
            Optional<Playback> playback = sensors.playback(heard.getKey());
            Optional<String> failure = playback.flatMap(Playback::failure);
            // The simulator reads ahead, so it may know of a bad line that lies beyond this stream.
            if (complete
                    && failure.isPresent()
                    && playback.get().endNanos().orElse(Long.MIN_VALUE)
                            < heard.getValue().untilNanos()) {
                throw CommandException.failed(failure.get());
            }
        }
        return complete;
    }
}
