package io.bmi160.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.Playback;
import io.bmi160.runtime.delivery.Batch;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A sensor whose feeder is no chip: one sample for each 10 ms of virtual time. */
@Timeout(60)
class SensorTest implements Feeder, BusClock {
    private static final long PERIOD_NANOS = 10_000_000;

    private final Sensor sensor = new Sensor("file");
    private final Batch batch = new Batch("file");
    private final BlockingQueue<SensorStatus> heard = new LinkedBlockingQueue<>();
    private volatile long nowNanos;
    private long dueNanos;

    @BeforeEach
    void feed() {
        sensor.setFeeder(this);
        sensor.board.setStream(StreamType.ACCEL, 100, 0, Map.of());
    }

    @AfterEach
    void close() {
        sensor.close(() -> {});
    }

    @Test
    void aSlowListenerLosesNothingInVirtualTime() throws InterruptedException {
        List<Long> times = new CopyOnWriteArrayList<>();
        CountDownLatch enough = new CountDownLatch(3000);
        sensor.sampleListeners.add(samples -> {
            if (times.isEmpty()) {
                // Long enough for a feeder that did not wait to overrun the queue.
                LockSupport.parkNanos(200_000_000);
            }
            times.add(samples.accel().timeNanos(0));
            enough.countDown();
        });
        SensorThread thread = new SensorThread(sensor);
        thread.startAfter(() -> {});
        enough.await();
        thread.stop();

        assertThat(sensor.status().lostByListeners()).isZero();
        assertThat(times.get(2999)).isEqualTo(2999 * PERIOD_NANOS);
    }

    @Test
    void aStateListenerHearsTheLastChangeAndThenEachNewOne() throws InterruptedException {
        sensor.step();
        sensor.stateListeners.add(heard::add);
        assertThat(heard.take().state()).isEqualTo(SensorState.RUNNING);

        sensor.await(sensor.step());
        sensor.warnings.raise("rows", "A row is short.");
        sensor.step();
        assertThat(heard.take().warnings()).containsExactly("A row is short.");

        sensor.board.setConfiguration(Map.of("mount", "y,-x,z"), null, 0);
        sensor.step();
        assertThat(heard.take().settings()).containsEntry("mount", "y,-x,z");

        sensor.stop();
        sensor.close(() -> {});
        assertThat(heard).extracting(SensorStatus::state).containsExactly(SensorState.STOPPED);
    }

    @Test
    void anEventThatTheLastStatusCausesIsDelivered() {
        List<String> events = new CopyOnWriteArrayList<>();
        sensor.eventListeners.add(event -> events.add(event.type()));
        sensor.stateListeners.add(
                status -> sensor.publish(status.state().name().toLowerCase(Locale.ROOT), 0, 0, Map.of()));
        sensor.step();
        sensor.stop();
        sensor.close(() -> {});

        assertThat(events).containsExactly("running", "stopped");
    }

    @Test
    void theStatusAndTheBatchesTellWhatARecordingSaysOfItself() {
        sensor.board.setPlayback(new Playback() {
            @Override
            public String sensor() {
                return "file";
            }

            @Override
            public void start() {}

            @Override
            public OptionalLong endNanos() {
                return OptionalLong.of(77);
            }

            @Override
            public boolean lacks(StreamType type) {
                return type == StreamType.GYRO;
            }

            @Override
            public OptionalDouble rateHz(StreamType type) {
                return OptionalDouble.of(100);
            }

            @Override
            public Optional<String> failure() {
                return Optional.empty();
            }
        });
        sensor.step();

        assertThat(batch.copy().sourceEndNanos()).isEqualTo(77);
        assertThat(sensor.status().stream(StreamType.ACCEL).sourceRateHz()).hasValue(100);
        assertThat(sensor.status().stream(StreamType.ACCEL).isMissingInSource()).isFalse();
        assertThat(sensor.status().stream(StreamType.GYRO).isMissingInSource()).isTrue();
    }

    @Test
    void aStatusDoesNotChangeOnceItIsTaken() {
        SensorStatus before = sensor.status();
        sensor.step();

        assertThat(before.state()).isEqualTo(SensorState.STARTING);
        assertThat(before.stream(StreamType.ACCEL).samples()).isZero();
        assertThat(sensor.status().stream(StreamType.ACCEL).samples()).isOne();
    }

    @Override
    public long step() {
        if (nowNanos >= dueNanos) {
            StreamBuffer accel = batch.stream(StreamType.ACCEL);
            accel.resize(1);
            accel.timesNanos[0] = dueNanos;
            accel.rateHz = 100;
            batch.stamp(this);
            sensor.deliver(batch);
            dueNanos += PERIOD_NANOS;
        }
        return dueNanos;
    }

    @Override
    public void stop() {}

    @Override
    public BusClock clock() {
        return this;
    }

    @Override
    public long nanoTime() {
        return nowNanos;
    }

    @Override
    public long wallOffsetNanos() {
        return 0;
    }

    @Override
    public void parkUntil(long deadlineNanos) {
        nowNanos = Math.max(nowNanos, deadlineNanos);
    }

    @Override
    public boolean isVirtual() {
        return true;
    }
}
