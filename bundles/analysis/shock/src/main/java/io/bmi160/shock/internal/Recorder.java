package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.shock.Capture;
import io.bmi160.shock.Cut;
import io.bmi160.shock.ShockRecorder;
import io.bmi160.support.part.Analysis;
import io.bmi160.support.part.SensorLink;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's recorder: samples and triggers go to the {@link Cutter}, and its captures to the {@link Writer}. */
final class Recorder implements Analysis<ShockSettings>, SensorEventListener, ShockRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    /** A sensor that is back within a second leaves a gap in the capture, rather than ending it. */
    private static final int OUTAGE_TICKS = 4;
    /** The parts start in any order, so an event's source gets five seconds to come. */
    private static final int EVENT_CHECK_TICKS = 20;

    private static final long PATIENCE_SECONDS = 5;

    final Outcomes outcomes;
    final Folder folder;
    final Writer writer;
    final Cutter cutter;

    private final WriteBudget budget;
    private final SensorLink link;
    private final Surroundings surroundings;
    private final AtomicInteger silentTicks = new AtomicInteger();
    private volatile ShockSettings settings;
    private volatile boolean closed;
    private long ticks;
    private Optional<String> deafness = Optional.empty();
    private Optional<String> logged = Optional.empty();

    Recorder(ShockSettings first, SensorLink link, Store store, Surroundings surroundings, Executor disk) {
        settings = first;
        this.link = link;
        this.surroundings = surroundings;
        folder = store.folder;
        budget = store.budget;
        outcomes = new Outcomes(link);
        writer = new Writer(store, disk, () -> settings, outcomes::report);
        cutter = new Cutter(first, writer::offer);
        writer.start(outcomes::restore);
    }

    @Override
    public void onSamples(SampleBatch batch) {
        if (batch.accel().size() > 0) {
            silentTicks.set(0);
        }
        cutter.add(batch, surroundings.replayEndNanos(link.name()));
        budget.advance(cutter.reachedNanos(), settings.dailyWriteBytes);
    }

    @Override
    public void onEvent(SensorEvent event) {
        if (settings.events.contains(event.type())) {
            cutter.trigger(event.timeNanos(), event.type());
        }
    }

    @Override
    public void configure(ShockSettings changed) {
        cutter.configure(changed);
        settings = changed;
    }

    @Override
    public void tick() {
        silentTicks.updateAndGet(count -> Math.min(count + 1, OUTAGE_TICKS));
        outcomes.announce();
        // A driver that stops withdraws its sensor first, and its way to send events last.
        if (!link.status().isPresent() && link.publisher().isPresent()) {
            flush();
        } else if (isWithoutSamples()) {
            cutter.giveUp(whyOff().isPresent() ? Cut.RATE_CHANGE : Cut.OUTAGE);
        }
        writer.tick();
        if (++ticks % EVENT_CHECK_TICKS == 0 && !link.whyDown().isPresent()) {
            deafness = whyDeaf();
        }
        // The driver logs its own outages.
        Optional<String> trouble = firstOf(this::whyOff, this::whyUnstored, () -> deafness);
        if (!trouble.equals(logged)) {
            if (whyOff().isPresent() || !trouble.isPresent()) {
                LOG.info("{} shock: {}", sensor(), trouble.orElse("working again."));
            } else {
                LOG.warn("{} shock: {}", sensor(), trouble.get());
            }
            logged = trouble;
        }
    }

    /** Stores and announces what is open, since something is about to stop. */
    void flush() {
        cutter.giveUp(Cut.SHUTDOWN);
        writer.retry();
        writer.tick();
        try {
            if (!writer.awaitReported(writer.ticket(), TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS))) {
                LOG.warn("{} shock: the disk has not taken the last capture within {} s.", sensor(), PATIENCE_SECONDS);
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        flush();
        outcomes.announce();
        closed = true;
        Optional<String> unstored = whyLatestUnstored();
        if (unstored.isPresent() && !unstored.equals(logged)) {
            LOG.warn("{} shock: {}", sensor(), unstored.get());
        }
    }

    @Override
    public String sensor() {
        return link.name();
    }

    @Override
    public void trigger() {
        Optional<EventPublisher> clock = link.publisher();
        Optional<String> idle = whyIdle();
        if (idle.isPresent() || !clock.isPresent()) {
            throw new IllegalStateException(idle.orElse(sensor() + " is stopping."));
        }
        cutter.trigger(clock.get().nanoTime(), Cutter.COMMAND);
    }

    @Override
    public Optional<Capture> latest() {
        return outcomes.tally().latest().map(summary -> summary);
    }

    @Override
    public List<Capture> stored() throws IOException {
        return Collections.unmodifiableList(folder.summaries());
    }

    @Override
    public long unstored() {
        return outcomes.tally().unstored;
    }

    @Override
    public Optional<String> problem() {
        return firstOf(this::whyIdle, this::whyUnstored, this::whyDeaf);
    }

    boolean isClosed() {
        return closed;
    }

    /** Returns whether the samples have stopped, rather than being slow. */
    boolean isWithoutSamples() {
        return silentTicks.get() == OUTAGE_TICKS
                && firstOf(this::whyOff, link::whyDown, this::whyStill).isPresent();
    }

    /** The driver can run on with one stream failed. */
    private Optional<String> whyStill() {
        return link.status()
                .filter(status -> status.stream(StreamType.ACCEL).rateHz() == 0)
                .map(status ->
                        ("The accelerometer delivers no samples. " + String.join(" ", status.warnings())).trim());
    }

    /** Returns why nothing can be captured now. */
    Optional<String> whyIdle() {
        return firstOf(
                this::whyOff,
                link::whyDown,
                this::whyStill,
                () -> cutter.reachedNanos() > surroundings.replayEndNanos(sensor())
                        ? Optional.of("The replay of " + sensor() + " has ended. Start another.")
                        : Optional.empty());
    }

    /** Returns why it idles until a configuration changes. */
    Optional<String> whyOff() {
        if (closed) {
            return Optional.of("The shock recorder of " + sensor() + " was stopped or its configuration removed.");
        }
        return link.status()
                .filter(status -> status.state() == SensorState.RUNNING)
                .filter(status -> status.stream(StreamType.ACCEL).nominalRateHz() == 0)
                .map(off -> "Shocks are not recorded while the accelerometer is off. Set accel.rate.hz above 0.");
    }

    /** Returns why one of the chosen events cannot come. */
    Optional<String> whyDeaf() {
        for (String type : settings.events) {
            Optional<String> silent = surroundings.whySilent(sensor(), type);
            if (silent.isPresent()) {
                return Optional.of("The event " + type + " triggers nothing. " + silent.get());
            }
        }
        return Optional.empty();
    }

    private Optional<String> whyUnstored() {
        return firstOf(writer::whySlow, this::whyLatestUnstored);
    }

    private Optional<String> whyLatestUnstored() {
        return outcomes.tally().latest().flatMap(Summary::problem).filter(reason -> folder.state.savesByItself());
    }

    @SafeVarargs
    private static Optional<String> firstOf(Supplier<Optional<String>>... reasons) {
        for (Supplier<Optional<String>> reason : reasons) {
            Optional<String> found = reason.get();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }
}
