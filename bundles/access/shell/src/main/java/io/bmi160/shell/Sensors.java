package io.bmi160.shell;

import static io.bmi160.api.command.CommandException.failed;
import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.Playback;
import io.bmi160.api.command.CommandException;
import io.bmi160.kit.result.KnownSensors;
import io.bmi160.kit.result.MissingPart;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The sensors that one command is about: the one that {@code --sensor} names, or else all. */
final class Sensors {
    private static final long POLL_MILLIS = 10;
    private static final String REPLAY_KEY = "replay";
    private static final String INPUT_KEY = "file";

    private final Parts parts;
    private final Optional<String> wanted;
    private final Duration patience;

    Sensors(Parts parts, Optional<String> wanted, Duration patience) {
        this.parts = parts;
        this.wanted = wanted;
        this.patience = patience;
    }

    Parts parts() {
        return parts;
    }

    Duration patience() {
        return patience;
    }

    /** Returns those that are there now, by name; perhaps none. */
    List<Bmi160> present() {
        return parts.sensors().stream()
                .filter(sensor -> isWanted(sensor.sensor()))
                .sorted(Comparator.comparing(Bmi160::sensor))
                .collect(Collectors.toList());
    }

    List<Bmi160> atLeastOne() throws CommandException {
        List<Bmi160> present = present();
        if (parts.sensors().isEmpty()) {
            throw failed(MissingPart.explain(
                    "io.bmi160.driver",
                    null,
                    "There is no sensor. Add a configuration for io.bmi160.driver, or have probe --write DIR find the"
                            + " chip and write one into the configuration folder, such as /etc/bmi160."));
        }
        if (present.isEmpty()) {
            Optional<String> starting = MissingPart.starting("io.bmi160.driver", wanted.orElse(""));
            throw starting.isPresent()
                    ? failed(starting.get())
                    : wrongUsage("No sensor is called '" + wanted.orElse("") + "'. Use one of: " + names() + ".");
        }
        return present;
    }

    /** Narrows the choice to one sensor, so that one that is configured later does not join in. */
    Sensors onlyOne() throws CommandException {
        List<Bmi160> present = atLeastOne();
        if (present.size() > 1 && !wanted.isPresent()) {
            throw wrongUsage("There are several sensors. Pick one with --sensor: " + names() + ".");
        }
        return new Sensors(parts, Optional.of(present.get(0).sensor()), patience);
    }

    Runnable listen(SampleListener listener) {
        return parts.listen(wanted, listener);
    }

    Optional<Playback> playback(String sensor) {
        return parts.playbacks().keySet().stream()
                .filter(playback -> playback.sensor().equals(sensor))
                .findFirst();
    }

    /** Returns the recordings that are replayed or are the input, as their configurations name them. */
    List<String> replayedFiles() {
        return playbackKeys(REPLAY_KEY, INPUT_KEY);
    }

    /** Returns whether a recording is itself a sensor. */
    boolean hasInput() {
        return !playbackKeys(INPUT_KEY).isEmpty();
    }

    /** Returns whether a recording plays only when it is started, and so is not tried again after a failure. */
    boolean hasManualPlayback() {
        return hasInput()
                || playbackKeys("start").stream()
                        .anyMatch(start -> start.toLowerCase(Locale.ROOT).contains("manual"));
    }

    void startPlaybacks() throws CommandException {
        try {
            for (Playback playback : parts.playbacks().keySet()) {
                if (isWanted(playback.sensor())) {
                    playback.start();
                }
            }
        } catch (IOException unreadable) {
            throw failed(String.valueOf(unreadable.getMessage()));
        }
    }

    /** Returns once each sensor runs. An input has no pace of its own, so only its end is the same in every run. */
    void play(Output output) throws CommandException, InterruptedException {
        if (!hasInput() || present().stream().allMatch(sensor -> sensor.status().state() == SensorState.RUNNING)) {
            startPlaybacks();
            awaitRunning();
            return;
        }
        try {
            if (!new SampleFeed(this, Double.POSITIVE_INFINITY, (batch, untilNanos) -> {}, output)
                    .run(false, () -> {})) {
                throw new InterruptedException();
            }
        } catch (IOException ofTheHandler) {
            throw new AssertionError(ofTheHandler);
        }
    }

    /** Returns once each sensor runs. The sensor offers no call-back, so this polls. */
    void awaitRunning() throws CommandException, InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (Bmi160 sensor : atLeastOne()) {
            for (SensorStatus status = sensor.status();
                    status.state() != SensorState.RUNNING;
                    status = sensor.status()) {
                if (System.nanoTime() - deadline >= 0) {
                    throw notRunning(status);
                }
                Thread.sleep(POLL_MILLIS);
            }
        }
    }

    static CommandException notRunning(SensorStatus status) {
        return failed(KnownSensors.notRunning(status));
    }

    private List<String> playbackKeys(String... keys) {
        return parts.playbacks().entrySet().stream()
                .filter(playback -> isWanted(playback.getKey().sensor()))
                .flatMap(playback -> Arrays.stream(keys)
                        .map(key -> Objects.toString(playback.getValue().get(key), "")
                                .trim()))
                .filter(value -> !value.isEmpty())
                .collect(Collectors.toList());
    }

    private boolean isWanted(String sensor) {
        return wanted.map(sensor::equals).orElse(true);
    }

    private String names() {
        return parts.sensors().stream().map(Bmi160::sensor).sorted().collect(Collectors.joining(", "));
    }
}
