package io.bmi160.history;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.command.RemoteCommand;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.history.collect.BatchClock;
import io.bmi160.history.collect.Clock;
import io.bmi160.history.collect.Collector;
import io.bmi160.history.collect.ConfigurationWatch;
import io.bmi160.history.collect.HostClock;
import io.bmi160.history.collect.RemoteCommands;
import io.bmi160.history.collect.Sampler;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.kit.result.KnownSensors;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.thread.Daemons;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds one sensor's history. It starts when it knows the sensor's clock and may save. In real time a thread of its own commits, so
 * that a slow disk holds up nothing else. In virtual time the listener does, so that time waits for the disk.
 */
final class Recorder implements SensorPart<HistorySettings>, SampleListener, SensorEventListener, SensorStateListener {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);

    /** Without a batch by then, the sensor is down from the start. */
    private static final long FIRST_BATCH_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** A bus that is slow to come may yet be a simulator, whose entries belong elsewhere and may be in virtual time. */
    private static final long FIRST_BUS_NANOS = TimeUnit.SECONDS.toNanos(20);

    private static final long LOOKUP_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long CLOSING_SECONDS = 5;
    private static final int MOST_EARLY_EVENTS = 256;

    final SensorHistory history;
    final OtherParts others;
    final BatchClock virtualClock = new BatchClock();

    private final SensorLink link;
    private final StateDirectory state;
    private final ScheduledExecutorService writer;
    private final AtomicBoolean isCommitWaiting = new AtomicBoolean();
    private final long openedNanos = System.nanoTime();
    private final List<Consumer<Started>> early = new ArrayList<>();

    private volatile @Nullable Started started;
    private volatile boolean isStopping;
    private volatile long lookedUpNanos;

    /** What there is once the clock is known. */
    private static final class Started {
        final Collector collector;
        final Sampler sampler;
        final ConfigurationWatch configurations;

        Started(String sensor, Collector collector) {
            this.collector = collector;
            sampler = new Sampler(sensor, collector);
            configurations = new ConfigurationWatch(sensor, collector);
        }
    }

    Recorder(HistorySettings settings, SensorLink link, StateDirectory state, BundleContext context) {
        this.link = link;
        this.state = state;
        others = new OtherParts(context, link.name(), this::onResults);
        history = new SensorHistory(link.name(), settings, state);
        writer = Daemons.timer("bmi160-" + link.name() + "-history-writer");
    }

    @Override
    public void configure(HistorySettings settings) {
        history.configure(settings);
    }

    @Override
    public void onSamples(SampleBatch batch) {
        if (state.savesByItself()) {
            virtualClock.follow(batch);
            Started running = started;
            if (running == null) {
                running = start(state.isSimulated() && !HostClock.made(batch) ? virtualClock : new HostClock());
            }
            long nowNanos = running.collector.advance();
            running.collector.setUpAt(batch.readNanos());
            lookUpIfDue(running, nowNanos);
            running.sampler.onSamples(batch);
            running.sampler.pollIfDue(nowNanos);
            commitIfDue(running.collector);
        }
    }

    @Override
    public Optional<String> subscriptionName() {
        return Optional.of(HistorySettings.PID);
    }

    @Override
    public void onEvent(SensorEvent event) {
        whenStarted(running -> {
            running.collector.addEvent(
                    event.timeNanos(), event.type(), event.details(), event.uncertaintyNanos(), event.lostBefore());
            running.sampler.onEvent(event);
        });
    }

    /** A tick would miss a short outage. Word of the first start may come after the first samples, and is none. */
    @Override
    public void onStatus(SensorStatus status) {
        Started running = started;
        if (running != null
                && status.state() != SensorState.RUNNING
                && status.state() != SensorState.STOPPED
                && !isStopping
                && (status.state() == SensorState.RECOVERING || link.whyDown().isPresent())) {
            followSensor(running, Optional.of(KnownSensors.notRunning(status)));
        }
    }

    void onRemoteCommand(RemoteCommand command) {
        if (RemoteCommands.concerns(command, link.name())) {
            whenStarted(running -> running.collector.addEvent(
                    running.collector.advance(), RemoteCommands.type(command), RemoteCommands.details(command), 0, 0));
        }
    }

    private void onResults(ReadingSource source) {
        Started running = started;
        if (running != null) {
            running.sampler.onResults(source);
        }
    }

    @Override
    public void tick() {
        Started running = started;
        if (running == null && state.savesByItself() && !isStopping && isSilentInRealTime()) {
            running = start(new HostClock());
            running.collector.setDown(link.whyDown().orElse(null));
        }
        if (running == null || isStopping) {
            return;
        }
        boolean isVirtual = running.collector.isVirtual();
        // In virtual time the batches do this for as long as they come, so that the host's speed changes nothing.
        if (!isVirtual || running.collector.isDown()) {
            long nowNanos = isVirtual ? advance(running) : followSensor(running, link.whyDown());
            lookUpIfDue(running, nowNanos);
            running.sampler.pollIfDue(nowNanos);
            commitIfDue(running.collector);
        }
    }

    /** The parts and the sensor leave in any order from here on, which is neither an outage nor a change. */
    @Override
    public void flush() {
        isStopping = true;
    }

    @Override
    public void close() {
        isStopping = true;
        others.close();
        Future<?> closing = writer.submit(history::close);
        writer.shutdown();
        try {
            closing.get(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException stuck) {
            LOG.warn("{} was not closed, and may lack its last minute: {}", history.store.file, stuck.toString());
        }
    }

    @Override
    public List<Reading> readings() {
        return HistoryReadings.of(history.store, problem());
    }

    /** Returns whether the sensor runs in virtual time, and this would collect only if a command asked it to. */
    boolean waitsInVirtualTime() {
        return !state.savesByItself() && isInVirtualTime();
    }

    Optional<String> problem() {
        Optional<String> ofStore = history.store.problem();
        Started running = started;
        return ofStore.isPresent() || running == null ? ofStore : running.sampler.problem();
    }

    HistoryStatus status() {
        Started running = started;
        return history.status(running == null ? Collections.emptyList() : running.sampler.readings(), problem());
    }

    private boolean isSilentInRealTime() {
        long waitedNanos = System.nanoTime() - openedNanos;
        boolean hasBus = link.status()
                .map(SensorStatus::state)
                .filter(now -> now != SensorState.NO_BUS && now != SensorState.UNCONFIGURED)
                .isPresent();
        return hasBus
                ? waitedNanos > FIRST_BATCH_NANOS && !isInVirtualTime()
                : waitedNanos > FIRST_BUS_NANOS && !state.isSimulated();
    }

    private boolean isInVirtualTime() {
        return link.publisher()
                .filter(sensor -> !HostClock.isNear(sensor.nanoTime()))
                .isPresent();
    }

    private synchronized Started start(Clock clock) {
        Started running = started;
        if (running == null) {
            running = new Started(link.name(), history.start(clock));
            running.sampler.choose(others.watchReadingSources(), history.settings.readings);
            for (Consumer<Started> waiting : early) {
                waiting.accept(running);
            }
            early.clear();
            lookedUpNanos = running.collector.now().nanos - LOOKUP_NANOS;
            started = running;
        }
        return running;
    }

    private synchronized void whenStarted(Consumer<Started> work) {
        Started running = started;
        if (running != null) {
            work.accept(running);
        } else if (early.size() < MOST_EARLY_EVENTS) {
            early.add(work);
        } else if (state.savesByItself()) {
            history.store.backlog.countLostEvents(1);
        }
    }

    private long advance(Started running) {
        if (running.collector.isVirtual()) {
            link.publisher().ifPresent(sensor -> virtualClock.advanceTo(sensor.nanoTime()));
        }
        return running.collector.advance();
    }

    private long followSensor(Started running, Optional<String> whyDown) {
        long nowNanos = advance(running);
        running.collector.setDown(whyDown.orElse(null));
        if (whyDown.isPresent()) {
            running.sampler.interrupt();
        }
        return nowNanos;
    }

    private void lookUpIfDue(Started running, long nowNanos) {
        if (Math.abs(nowNanos - lookedUpNanos) >= LOOKUP_NANOS && !isStopping) {
            lookedUpNanos = nowNanos;
            running.sampler.choose(others.watchReadingSources(), history.settings.readings);
            List<ConfiguredPart> parts = others.configuredParts();
            Optional<String> driverError = link.status().flatMap(SensorStatus::configurationError);
            synchronized (running.configurations) {
                running.configurations.compare(parts, driverError, nowNanos);
            }
        }
    }

    private void commitIfDue(Collector collector) {
        if (!history.isCommitDue(collector)) {
            return;
        }
        if (collector.isVirtual()) {
            history.write(collector);
        } else if (!isCommitWaiting.getAndSet(true)) {
            writer.execute(() -> {
                isCommitWaiting.set(false);
                try {
                    history.write(collector);
                } catch (RuntimeException | LinkageError bug) {
                    LOG.error("{}: unexpected failure. It keeps trying.", history.store.file, bug);
                }
            });
        }
    }
}
