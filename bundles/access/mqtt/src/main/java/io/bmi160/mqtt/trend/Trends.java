package io.bmi160.mqtt.trend;

import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.support.state.StateDirectory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The trends of all sensors, which take turns. One thread updates and closes them, one sends, and any may ask. */
public final class Trends {
    private final Predicate<Instant> isPlausible;
    private final NavigableMap<String, TrendQueue> bySensor = new ConcurrentSkipListMap<>();
    private volatile String lastSensor = "";

    /** {@code isPlausible} says whether a time can be that of a clock that has been set. */
    public Trends(Predicate<Instant> isPlausible) {
        this.isPlausible = isPlausible;
    }

    /**
     * Reads what is due of one sensor's history.
     *
     * @param isSimulated empty while the sensor has no bus
     */
    public void update(
            History history,
            StateDirectory folder,
            String sensor,
            Optional<Boolean> isSimulated,
            long lengthSeconds,
            long nowNanos) {
        Optional<HistoryStatus> status = history.status(sensor);
        TrendQueue queue = bySensor.get(sensor);
        if (queue != null && (!status.isPresent() || isSimulated.orElse(queue.isSimulated) != queue.isSimulated)) {
            close(queue);
            queue = null;
        }
        if (queue == null && status.isPresent()) {
            queue = new TrendQueue(folder, sensor, isSimulated.orElse(false), isPlausible, nowNanos);
            bySensor.put(sensor, queue);
        }
        if (queue != null) {
            queue.update(history, status.get(), lengthSeconds, nowNanos);
        }
    }

    /** Saves the cursors of these sensors, and sends no more of theirs. */
    public void close(Predicate<String> isChosen) {
        bySensor.values().stream().filter(queue -> isChosen.test(queue.sensor)).forEach(this::close);
    }

    /** Returns the next interval to send. With {@code mayOvertake}, the newest one comes ahead of a backlog. */
    public @Nullable Interval take(boolean mayOvertake) {
        List<TrendQueue> turns =
                new ArrayList<>(bySensor.tailMap(lastSensor, false).values());
        turns.addAll(bySensor.headMap(lastSensor, true).values());
        for (TrendQueue queue : turns) {
            Interval next = queue.take(mayOvertake);
            if (next != null) {
                lastSensor = queue.sensor;
                return next;
            }
        }
        return null;
    }

    /** Moves the cursor, which nothing else does. */
    public void acknowledge(Interval interval) {
        interval.queue.acknowledge(interval);
    }

    /** Takes back what is on its way, since the connection has ended. */
    public void rewind() {
        bySensor.values().forEach(TrendQueue::rewind);
    }

    public boolean wantsReadAhead() {
        return bySensor.values().stream().anyMatch(queue -> queue.hasBacklog() && queue.wantsReadAhead());
    }

    public boolean hasReady() {
        return bySensor.values().stream().anyMatch(TrendQueue::hasReady);
    }

    public boolean hasBacklog() {
        return bySensor.values().stream().anyMatch(TrendQueue::hasBacklog);
    }

    public boolean has(String sensor) {
        return bySensor.containsKey(sensor);
    }

    /** Returns how many intervals the broker has not acknowledged. */
    public long queued(String sensor) {
        TrendQueue queue = bySensor.get(sensor);
        return queue == null ? 0 : queue.queued();
    }

    /** Returns how many intervals the broker has been told are lost. */
    public long lost(String sensor) {
        TrendQueue queue = bySensor.get(sensor);
        return queue == null ? 0 : queue.lost();
    }

    public List<String> problems() {
        return bySensor.values().stream()
                .flatMap(queue -> queue.problems().stream())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private void close(TrendQueue queue) {
        bySensor.remove(queue.sensor);
        queue.save();
    }
}
