package io.bmi160.vibration.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.Reading;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.learning.BaselineLearner;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A monitor on the real driver and a simulated chip, at 200 Hz unless a test says otherwise. */
final class Rig implements AutoCloseable {
    final SimulatedSensor imu;
    final List<SensorEvent> events = new ArrayList<>();
    final List<Map<String, ?>> results = new ArrayList<>();
    Monitor monitor;

    /** Of a sine at 25 Hz, the same on each axis. */
    double velocityMmps;

    OptionalDouble sourceRateHz = OptionalDouble.empty();
    boolean hasChip = true;
    long replayEndNanos = Long.MAX_VALUE;

    private final Path folder;

    Rig(Path folder, String... lines) {
        this(folder, SimulatedChip.builder().build(), lines);
        shakeAgain();
    }

    Rig(Path folder, SimulatedChip chip, String... lines) {
        this.folder = folder;
        imu = new SimulatedSensor(chip).set(Map.of("accel.rate.hz", 200, "accel.range.g", 8, "gyro.rate.hz", 0));
        open(lines);
        imu.listen(batch -> monitor.onSamples(
                        Overrides.of(SampleBatch.class, batch, "sourceEndNanos", () -> replayEndNanos)))
                .listenForEvents(events::add);
    }

    /** The hold time is two windows unless a line says otherwise. */
    static VibrationSettings settings(String... lines) {
        ConfigValues values =
                values(Stream.concat(Stream.of("hold.s=3"), Stream.of(lines)).toArray(String[]::new));
        VibrationSettings settings = new VibrationSettings(values);
        assertThat(values.problems()).isEmpty();
        return settings;
    }

    static ConfigValues values(String... lines) {
        return new ConfigValues(Stream.of(lines)
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (earlier, later) -> later)));
    }

    /** Starts a monitor on the same state, without closing the old one, as after kill -9. */
    void open(String... lines) {
        UnaryOperator<StreamStatus> stream =
                real -> Overrides.of(StreamStatus.class, real, "sourceRateHz", () -> sourceRateHz);
        UnaryOperator<SensorStatus> status = real ->
                Overrides.of(SensorStatus.class, real, "stream", () -> stream.apply(real.stream(StreamType.ACCEL)));
        Bmi160 sensor = Overrides.of(
                Bmi160.class, imu, "status", () -> status.apply(hasChip ? imu.status() : withoutChip(imu.status())));
        SensorLink link = new SensorLink(sensor, imu.publisher((type, values) -> results.add(values)));
        monitor = new Monitor(settings(lines), link, new StateDirectory(folder));
    }

    /** Returns the status as {@code --input} has it. */
    static SensorStatus withoutChip(SensorStatus real) {
        return Overrides.of(
                SensorStatus.class,
                Overrides.of(SensorStatus.class, real, "chip", Optional::empty),
                "settings",
                Map::of);
    }

    void shakeAgain() {
        imu.chip().setMotion((seconds, mps2) -> {
            double omega = 2 * Math.PI * 25;
            Arrays.fill(mps2, velocityMmps / 1000 * Math.sqrt(2) * omega * Math.sin(omega * seconds));
            mps2[2] += Motion.GRAVITY_MPS2;
        });
    }

    /** Shakes for so many whole windows. */
    Status shake(double mmps, int windows) {
        velocityMmps = mmps;
        for (int i = 0; i < windows; i++) {
            int before = results.size();
            assertThat(imu.runUntil(() -> results.size() > before, Duration.ofSeconds(30)))
                    .isTrue();
            monitor.tick();
        }
        return monitor.status();
    }

    Status pass(int seconds) {
        for (int i = 0; i < 4 * seconds; i++) {
            imu.run(Duration.ofMillis(250));
            monitor.tick();
        }
        return monitor.status();
    }

    void learn(double... mmpsOfEachWindow) throws CommandException, IOException {
        BaselineLearner learner = new BaselineLearner();
        for (double mmps : mmpsOfEachWindow) {
            Status status = shake(mmps, 1);
            learner.add(status, status.newest.orElseThrow());
        }
        monitor.accept(learner, false);
    }

    List<Map<String, Object>> details(String type) {
        imu.run(Duration.ofMillis(1));
        return events.stream()
                .filter(event -> event.type().equals(type))
                .map(SensorEvent::details)
                .toList();
    }

    Reading reading(String name) {
        return monitor.readings().stream()
                .filter(reading -> reading.spec().name().equals("vibration." + name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        imu.close();
    }
}
