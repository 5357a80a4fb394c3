package io.bmi160.shock.internal;

import static io.bmi160.simulator.Motion.GRAVITY_MPS2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.kit.part.ResultFeed;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.recording.RecordingReader;
import io.bmi160.shock.Capture;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** A recorder on the real driver and a simulated chip: 200 Hz, ±16 g and no gyroscope. Ticks and disk follow virtual time. */
final class Bench implements AutoCloseable {
    static final String ENGINE_OFF = "Its engine is off.";
    static final Vector3 UP = new Vector3(0, 0, 1);

    final SimulatedSensor imu;
    final Recorder recorder;
    final List<Capture> captures = new ArrayList<>();
    final List<SensorEvent> events = new ArrayList<>();

    LongSupplier freeBytes = () -> 1L << 40;

    private final Queue<Runnable> diskJobs = new ArrayDeque<>();
    private final long originNanos;
    private final ResultFeed<Summary>.Subscription reported;
    private boolean diskHangs;

    /** One row of a recording that has an acceleration. */
    record Row(long timeNanos, Vector3 accel, long lost) {}

    /** The lines are those of a configuration, {@code key=value}. */
    Bench(Path state, Motion motion, String... lines) {
        this(state, SimulatedChip.builder().motion(motion).build(), lines);
    }

    Bench(Path state, SimulatedChip chip, String... lines) {
        originNanos = chip.clock().nanoTime();
        imu = new SimulatedSensor(chip).set(Map.of("accel.rate.hz", 200, "accel.range.g", 16, "gyro.rate.hz", 0));
        SensorLink link = new SensorLink(imu, imu.publisher((type, values) -> {}));
        CaptureStore store = new CaptureStore(new StateDirectory(state), imu.sensor(), folder -> freeBytes.getAsLong());
        recorder = new Recorder(settings(lines), link, store, Bench::whyNoEvent, job -> {
            diskJobs.add(job);
            hangDisk(diskHangs);
        });
        reported = recorder.reporter.feed.subscribe();
        imu.listen(batch -> recorder.onSamples(withSourceEnd(batch)))
                .listenForEvents(recorder)
                .listenForEvents(events::add);
    }

    static ShockSettings settings(String... lines) {
        Map<String, String> keys = new HashMap<>();
        Stream.of(lines).map(line -> line.split("=", 2)).forEach(pair -> keys.put(pair[0], pair[1]));
        return new CheckedConfig<>(keys, ShockSettings::new).settings();
    }

    /** Returns lying at rest, but for half-sine pulses. {@code up} and {@code along} have a length of 1. */
    static Motion halfSines(Vector3 up, Vector3 along, double heightG, double lengthSeconds, double... startSeconds) {
        return (seconds, mps2) -> {
            double pulseG = 0;
            for (double start : startSeconds) {
                double phase = (seconds - start) / lengthSeconds;
                pulseG += phase > 0 && phase < 1 ? heightG * Math.sin(Math.PI * phase) : 0;
            }
            mps2[0] = GRAVITY_MPS2 * (up.x() + pulseG * along.x());
            mps2[1] = GRAVITY_MPS2 * (up.y() + pulseG * along.y());
            mps2[2] = GRAVITY_MPS2 * (up.z() + pulseG * along.z());
        };
    }

    /** Returns upward knocks of 5 g for 50 ms. Each passes the default threshold after 5 ms. */
    static Motion knocksAt(double... seconds) {
        return halfSines(UP, UP, 5, 0.05, seconds);
    }

    /** Returns one upward half-sine of 40 ms in each second from the second on. The peaks include gravity. */
    static Motion peaksG(double... peaksG) {
        return (seconds, mps2) -> {
            int index = (int) seconds - 1;
            double heightG = index >= 0 && index < peaksG.length ? peaksG[index] - 1 : 0;
            halfSines(UP, UP, heightG, 0.04, index + 1).acceleration(seconds, mps2);
        };
    }

    /** Returns shaking that passes the default threshold in every period, for ever. */
    static Motion shaking() {
        return Motion.machine(23, 4 * GRAVITY_MPS2);
    }

    static List<Row> rows(Capture capture) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (RecordingReader file = RecordingReader.open(capture.file().orElseThrow())) {
            while (file.next()) {
                StreamType accel = StreamType.ACCEL;
                if (file.hasValue(accel)) {
                    Vector3 value = new Vector3(file.value(accel, 0), file.value(accel, 1), file.value(accel, 2));
                    rows.add(new Row(file.timeNanos(), value, file.lost()));
                }
            }
        }
        return rows;
    }

    /** Runs until the chip is so many seconds old, with a tick in every quarter of a second. */
    Bench runTo(double seconds) {
        for (long leftNanos = leftNanos(seconds); leftNanos > 0; leftNanos = leftNanos(seconds)) {
            imu.run(Duration.ofNanos(Math.min(leftNanos, 250_000_000)));
            recorder.tick();
            collect();
        }
        return this;
    }

    void hangDisk(boolean hangs) {
        diskHangs = hangs;
        while (!hangs && !diskJobs.isEmpty()) {
            diskJobs.remove().run();
        }
        collect();
    }

    int waitingDiskJobs() {
        return diskJobs.size();
    }

    Capture onlyCapture() {
        assertThat(captures).hasSize(1);
        return captures.get(0);
    }

    /** Returns what {@code shock --list --all} shows. */
    List<Summary> listed() throws IOException {
        return new CaptureList(recorder.folder).captures(Integer.MAX_VALUE).toList();
    }

    long folderBytes() throws IOException {
        return fileNames().stream()
                .mapToLong(name -> recorder.folder.path.resolve(name).toFile().length())
                .sum();
    }

    List<String> fileNames() throws IOException {
        try (Stream<Path> files = Files.list(recorder.folder.path)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    long nanosAt(double seconds) {
        return originNanos + Math.round(seconds * 1e9);
    }

    /** In a gateway, the simulator's component tells the sensor of the end. */
    private SampleBatch withSourceEnd(SampleBatch batch) {
        OptionalLong endNanos = imu.chip().replayEndNanos();
        return endNanos.isEmpty()
                ? batch
                : Overrides.of(SampleBatch.class, batch, Map.of("sourceEndNanos", endNanos.getAsLong()));
    }

    private void collect() {
        // The recorder has a job for the disk before it is made.
        if (reported != null) {
            assertThatNoException().isThrownBy(() -> reported.drain((capture, lostBefore) -> captures.add(capture)));
        }
    }

    private static Optional<String> whyNoEvent(String type) {
        return type.equals("low.g") ? Optional.empty() : Optional.of(ENGINE_OFF);
    }

    @Override
    public void close() {
        imu.close();
        imu.chip().shutDown();
    }

    private long leftNanos(double seconds) {
        return nanosAt(seconds) - imu.chip().clock().nanoTime();
    }
}
