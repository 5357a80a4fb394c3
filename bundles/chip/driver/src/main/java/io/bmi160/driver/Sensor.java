package io.bmi160.driver;

import io.bmi160.api.Sample;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.commission.Adjustments;
import io.bmi160.driver.commission.Commissioner;
import io.bmi160.driver.delivery.Batch;
import io.bmi160.driver.delivery.BatchMaker;
import io.bmi160.driver.delivery.Event;
import io.bmi160.driver.delivery.Listeners;
import io.bmi160.driver.feature.Features;
import io.bmi160.driver.feature.Outlets;
import io.bmi160.driver.job.ChipJobs;
import io.bmi160.driver.job.DrivenSensor;
import io.bmi160.driver.pacing.InterruptInput;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Mount;
import io.bmi160.driver.status.FaultLog;
import io.bmi160.driver.status.StatusBoard;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The whole driver for one chip, without a framework and without a thread. One thread calls {@link #step()},
 * {@link #await(long)} and {@link #stop()}; any thread may call the rest.
 */
public final class Sensor implements DrivenSensor {
    private final String name;
    private final StatusBoard board;
    private final Listeners<SampleListener, Batch> listeners;
    private final Listeners<SensorEventListener, Event> eventListeners;
    private final Consumer<Event> events;
    private final Features features;
    private final SettingsChoice choice;
    private final InterruptInput interrupts;
    private final ChipJobs jobs;
    private final Adjustments adjustments;
    private final Commissioner commissioner;
    private final Supervisor supervisor;
    private long tracedFaults;
    private Consumer<SensorStatus> onNews = status -> {};
    private volatile Runnable waker = this::wake;
    private volatile @Nullable InterruptConnector lines;
    private volatile @Nullable DriverSettings settings;
    private volatile @Nullable BusConnector connector;
    private volatile List<ChipFeature> offeredFeatures = Collections.emptyList();

    /** Starts without settings and without a bus. */
    public Sensor(String name) {
        this(name, batch -> {}, event -> {});
    }

    /** Also shows batches and events to listeners on the stepping thread, for which the chip waits. They must not throw. */
    public Sensor(String name, SampleListener inStep, SensorEventListener eventsInStep) {
        this.name = name;
        board = new StatusBoard(name);
        listeners = Listeners.ofSamples(name);
        eventListeners = Listeners.ofEvents(name);
        FaultLog log = new FaultLog(board, () -> clock().nanoTime());
        choice = new SettingsChoice(board);
        interrupts = new InterruptInput(board, log);
        BatchMaker batches = new BatchMaker(name, batch -> {
            board.add(batch);
            listeners.publish(batch);
            inStep.onSamples(batch);
        });
        events = event -> {
            eventListeners.publish(event);
            eventsInStep.onEvent(event);
        };
        features = new Features(new Outlets(name, board, log, this::clock, events, () -> waker.run()));
        jobs = new ChipJobs(this::status, () -> waker.run());
        adjustments = new Adjustments(name, board, log);
        commissioner = new Commissioner(name, adjustments, jobs, () -> offeredFeatures);
        supervisor = new Supervisor(board, log, batches, choice, interrupts, features, jobs, adjustments);
    }

    /** Sets what the next step works towards, and says why a newer configuration was refused. */
    public void configure(@Nullable DriverSettings wanted, @Nullable String configurationError) {
        board.setConfiguration(wanted, configurationError);
        settings = wanted;
    }

    /** Sets the bus that the next step uses. */
    public void attach(@Nullable BusConnector bus) {
        if (bus != null) {
            board.setSimulated(bus.isSimulated());
        }
        connector = bus;
    }

    /** Sets the interrupt lines that the next step uses. */
    public void attachLines(@Nullable InterruptConnector offered) {
        lines = offered;
    }

    /** Sets the features that the next step runs, the oldest first. */
    public void attachFeatures(List<ChipFeature> offered) {
        offeredFeatures = new ArrayList<>(offered);
        features.offer(offered);
    }

    /** While there is no bus: reads the offsets and the level from a directory. Otherwise they are kept in memory. */
    public void keepStateIn(StateDirectory state) {
        board.setSimulated(state.isSimulated());
        adjustments.keepIn(state);
    }

    /** Before the first step: sets who hears of each change of the state or the warnings, on the stepping thread. */
    public void announceTo(Consumer<SensorStatus> audience) {
        onNews = audience;
    }

    /** Returns the listeners for samples. */
    public Listeners<SampleListener, Batch> listeners() {
        return listeners;
    }

    /** Returns the listeners for events. */
    public Listeners<SensorEventListener, Event> eventListeners() {
        return eventListeners;
    }

    /** Sends an event that was worked out from the samples. Any listener in step hears it on the caller's thread. */
    public void publish(String type, long timeNanos, long uncertaintyNanos, Map<String, ?> details) {
        events.accept(new Event(name, type, timeNanos, uncertaintyNanos, clock().wallOffsetNanos(), details));
    }

    /** Does what is due, and returns when to call again, on {@link #clock()}. Calling earlier does no harm. */
    public long step() {
        interrupts.use(lines);
        long dueNanos = supervisor.step(settings, connector);
        if (board.faults() != tracedFaults) {
            tracedFaults = board.faults();
            supervisor.trace.markFault(clock().nanoTime(), status().lastFault().orElse(""));
        }
        announceNews();
        return dueNanos;
    }

    /** Waits until a time or an interrupt. To end the wait, call {@link #wake()} and unpark the thread. */
    public void await(long deadlineNanos) {
        interrupts.await(clock(), deadlineNanos);
    }

    /** Ends a wait for an interrupt. */
    public void wake() {
        interrupts.wake();
    }

    /** Returns the clock of the bus in use. */
    public BusClock clock() {
        return supervisor.clock();
    }

    /** Returns the transfers of the latest start, those around the last fault and the newest, as docs/trace.md has them. */
    public String busTrace() {
        return supervisor.trace.text();
    }

    /** Hands the last samples to the listeners' queues, leaves the chip suspended and closes the bus. */
    public void stop() {
        supervisor.stop();
        interrupts.use(null);
        announceNews();
    }

    @Override
    public ChipJobs jobs() {
        return jobs;
    }

    @Override
    public Optional<InterruptConnector> interruptConnector() {
        return Optional.ofNullable(lines);
    }

    @Override
    public Commissioning commissioning() {
        return commissioner;
    }

    @Override
    public Mount mount() {
        return adjustments.mountInForce();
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
        return board.snapshot(listeners.dropped());
    }

    /**
     * Before the first step: gives the settings to fall back on if the bus is too slow for the configured ones, and who
     * is to hear of later ones that have streamed.
     */
    void remember(@Nullable DriverSettings earlier, Consumer<DriverSettings> onProven) {
        choice.remember(earlier, onProven);
    }

    @SuppressWarnings("ReferenceEquality") // Another service object is another service.
    boolean uses(Object service) {
        return supervisor.connector() == service || interrupts.connector() == service || features.uses(service);
    }

    /** Sets how a feature on another thread has the sensor take a step. */
    void wakeWith(Runnable newWaker) {
        waker = newWaker;
    }

    private void announceNews() {
        if (board.takeNews()) {
            onNews.accept(status());
        }
    }
}
