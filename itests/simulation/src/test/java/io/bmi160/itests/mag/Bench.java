package io.bmi160.itests.mag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bmi160.api.Gap;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.mag.MagModel;
import io.bmi160.mag.bridge.MagPart;
import io.bmi160.mag.settings.MagSettings;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.CheckedConfig;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.testkit.SimulatedSensor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The real driver and the real magnetometer part on a simulated chip, with all that was made and all that arrived. */
final class Bench implements SampleListener, AutoCloseable {
    /** What the simulator's scenes have while the chip lies face up. */
    static final Vector3 EARTH = new Vector3(0, 20, -44);

    static final int BMM150_POWER = 0x4B;

    record Reading(long timeNanos, Vector3 field, boolean clipped) {
        boolean isValid() {
            return !Double.isNaN(field.magnitude());
        }
    }

    final List<Reading> made = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    final List<Gap> gaps = new ArrayList<>();
    final SimulatedSensor imu;
    final MagPart part;

    private final Map<String, Object> keys = new HashMap<>();
    private Optional<ChipFeature> attached = Optional.empty();
    private long othersLost;
    private long newestAccelNanos;

    /** Takes the part's keys as {@code key=value}. */
    Bench(Path state, SimulatedChip.Builder chip, String... lines) {
        imu = new SimulatedSensor(chip.observer((type, nanos, x, y, z, rateHz, range) -> {
                            if (type == StreamType.MAG) {
                                made.add(new Reading(nanos, new Vector3(x, y, z), false));
                            }
                        })
                        .build())
                .listen(this);
        part = new MagPart(settings(lines), new StateDirectory(state));
        set();
    }

    static Vector3 minus(Vector3 a, Vector3 b) {
        return new Vector3(a.x() - b.x(), a.y() - b.y(), a.z() - b.z());
    }

    Bench set(String... lines) {
        part.configure(settings(lines));
        if (!attached.equals(part.chipFeature())) {
            attached.ifPresent(imu::without);
            attached = part.chipFeature();
            attached.ifPresent(imu::with);
        }
        return this;
    }

    Bench offer(MagModel model) {
        part.addModel(model);
        return this;
    }

    Bench run(double seconds) {
        imu.run(Duration.ofNanos(Math.round(seconds * 1e9)));
        return this;
    }

    Map<String, String> status() {
        return imu.status().features().get("mag");
    }

    String warnings() {
        return String.join(" ", imu.status().warnings());
    }

    long lost() {
        return gaps.stream().mapToLong(Gap::lost).sum();
    }

    /** Lets time pass, and returns the mean field of it. */
    Vector3 meanOver(double seconds) {
        int first = readings.size();
        List<Reading> fresh = run(seconds).readings.subList(first, readings.size());
        return new Vector3(
                fresh.stream().mapToDouble(one -> one.field.x()).sum() / fresh.size(),
                fresh.stream().mapToDouble(one -> one.field.y()).sum() / fresh.size(),
                fresh.stream().mapToDouble(one -> one.field.z()).sum() / fresh.size());
    }

    /** Runs for two seconds, which must be free of flaws, and checks their mean. */
    void assertStreams(double rateHz, Vector3 expected) {
        int readingsBefore = readings.size();
        int gapsBefore = gaps.size();
        Vector3 mean = meanOver(2);

        assertThat(warnings()).isEmpty();
        assertThat(gaps).hasSize(gapsBefore);
        assertThat((double) readings.size() - readingsBefore).isCloseTo(2 * rateHz, within(2 + 0.1 * rateHz));
        assertThat(minus(mean, expected).magnitude()).as("%s", mean).isLessThan(0.6);
    }

    void assertOthersUndisturbed() {
        assertThat(othersLost).isZero();
        assertThat(imu.status().faults()).isZero();
        assertThat(imu.chip().clock().nanoTime() - newestAccelNanos).isLessThan(100_000_000);
    }

    @Override
    public void onSamples(SampleBatch batch) {
        Samples mag = batch.mag();
        if (mag.gap().lost() > 0) {
            gaps.add(mag.gap());
        }
        for (int i = 0; i < mag.size(); i++) {
            readings.add(new Reading(mag.timeNanos(i), new Vector3(mag.x(i), mag.y(i), mag.z(i)), mag.isClipped(i)));
        }
        othersLost += batch.accel().gap().lost() + batch.gyro().gap().lost();
        if (batch.accel().size() > 0) {
            newestAccelNanos = batch.accel().timeNanos(batch.accel().size() - 1);
        }
    }

    @Override
    public void close() {
        imu.close();
    }

    private MagSettings settings(String... lines) {
        for (String line : lines) {
            String[] keyAndValue = line.split("=", 2);
            keys.put(keyAndValue[0], keyAndValue[1]);
        }
        return new CheckedConfig<>(keys, MagSettings::new).settings();
    }
}
