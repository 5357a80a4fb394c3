package io.bmi160.runtime;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.runtime.delivery.Batch;
import io.bmi160.runtime.delivery.Event;
import io.bmi160.runtime.delivery.Listeners;
import io.bmi160.runtime.status.LifeCycle;
import io.bmi160.runtime.status.StatusBoard;
import io.bmi160.runtime.status.Warnings;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One sensor as applications see it, without a framework and without a thread. Its {@link Feeder} gives it batches and
 * tells it how it fares; it counts them, shows the status and serves the listeners.
 */
public final class Sensor implements Bmi160 {
    public final StatusBoard board;
    public final LifeCycle lifeCycle;
    public final Warnings warnings;
    public final Listeners<SampleListener, Batch> sampleListeners;
    public final Listeners<SensorEventListener, Event> eventListeners;
    public final Listeners<SensorStateListener, SensorStatus> stateListeners;

    private final String name;
    private volatile @Nullable Feeder feeder;
    private volatile Runnable waker = () -> {};
    private SampleListener samplesInStep = batch -> {};
    private SensorEventListener eventsInStep = event -> {};
    private SensorStateListener statusInStep = status -> {};

    /** Starts without a feeder, on the system's clock. */
    public Sensor(String name) {
        this.name = name;
        board = new StatusBoard(name);
        lifeCycle = new LifeCycle(name, board, () -> clock().nanoTime());
        warnings = new Warnings(name, board, () -> clock().nanoTime());
        sampleListeners = Listeners.ofSamples(name);
        eventListeners = Listeners.ofEvents(name);
        stateListeners = Listeners.ofStatus(name);
    }

    /** Before the first step: sets where the samples come from. */
    public void setFeeder(Feeder source) {
        feeder = source;
    }

    /** Returns the feeder if it is of this kind, for a command that needs more than samples. */
    public <F> Optional<F> feeder(Class<F> kind) {
        return Optional.ofNullable(feeder).filter(kind::isInstance).map(kind::cast);
    }

    /** Before the first step: sets listeners that are called ahead of the others, on the sending thread. They must not throw. */
    public void listenInStep(SampleListener samples, SensorEventListener events, SensorStateListener status) {
        samplesInStep = samples;
        eventsInStep = events;
        statusInStep = status;
    }

    /** Counts a batch, and queues a copy for each listener. The sensor runs once each stream that is on has delivered. */
    public void deliver(Batch batch) {
        batch.sourceEndNanos = board.sourceEndNanos();
        if (board.add(batch)) {
            lifeCycle.run();
        }
        samplesInStep.onSamples(batch);
        sampleListeners.publish(batch);
    }

    /** Sends an event. Any thread may. */
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        Event event = new Event(name, type, timeNanos, uncertaintyNanos, clock().wallOffsetNanos(), details);
        eventsInStep.onEvent(event);
        eventListeners.publish(event);
    }

    /** Has the feeder do what is due, and announces what has changed. Returns when to call again, on {@link #clock()}. */
    public long step() {
        long dueNanos = Objects.requireNonNull(feeder).step();
        announceChange();
        return dueNanos;
    }

    /** Waits until a time, or until the feeder has work. */
    public void await(long deadlineNanos) {
        Objects.requireNonNull(feeder).await(deadlineNanos);
    }

    /** Has the sensor take a step now. Any thread may call it. */
    public void wake() {
        waker.run();
        Objects.requireNonNull(feeder).wake();
    }

    /** On the stepping thread: has the feeder deliver what is left and let go of its source. */
    public void stop() {
        try {
            Objects.requireNonNull(feeder).stop();
        } finally {
            lifeCycle.stop();
        }
    }

    /** After {@link #stop}: ends the listeners' threads. Events that the last samples, the last status or {@code lastCall} cause still go out. */
    public void close(Runnable lastCall) {
        lifeCycle.stop();
        sampleListeners.close();
        announceChange();
        stateListeners.close();
        try {
            lastCall.run();
        } finally {
            eventListeners.close();
        }
    }

    /** Returns the clock of the samples. */
    public BusClock clock() {
        Feeder source = feeder;
        return source == null ? BusClock.system() : source.clock();
    }

    @Override
    public String sensor() {
        return name;
    }

    @Override
    public Optional<Sample> latest() {
        return board.latest(clock().nanoTime());
    }

    @Override
    public SensorStatus status() {
        return board.snapshot(sampleListeners.dropped());
    }

    void wakeWith(Runnable threadWaker) {
        waker = threadWaker;
    }

    private void announceChange() {
        if (board.takeChange()) {
            SensorStatus status = status();
            statusInStep.onStatus(status);
            stateListeners.publish(status);
        }
    }
}
