package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.reading.Reading;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.shock.Capture;
import io.bmi160.shock.Cut;
import io.bmi160.shock.ShockRecorder;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's recorder: samples and triggers go to the {@link CaptureBuffer}, and its captures to the {@link WriteQueue}. */
final class Recorder implements SensorPart<ShockSettings>, SampleListener, SensorEventListener, ShockRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    /** A sensor that is back within a second leaves a gap in the capture, rather than ending it. */
    private static final int OUTAGE_TICKS = 4;
    /** The parts start in any order, so an event's source gets five seconds to come. */
    private static final int EVENT_CHECK_TICKS = 20;

    private static final long PATIENCE_SECONDS = 5;

    final CaptureReporter reporter;
    final CaptureFolder folder;
    final WriteQueue writes;
    final CaptureBuffer buffer;

    private final WriteBudget budget;
    private final SensorLink link;
    /** Tells why the sensor cannot send events of a type. */
    private final Function<String, Optional<String>> whyNoEvent;

    private final AtomicInteger silentTicks = new AtomicInteger();
    private volatile ShockSettings settings;
    private volatile boolean closed;
    private boolean hasSamples;
    private long ticks;
    private Optional<String> eventProblem = Optional.empty();
    private Optional<String> logged = Optional.empty();

    Recorder(
            ShockSettings first,
            SensorLink link,
            CaptureStore store,
            Function<String, Optional<String>> whyNoEvent,
            Executor disk) {
        settings = first;
        this.link = link;
        this.whyNoEvent = whyNoEvent;
        folder = store.folder;
        budget = store.budget;
        reporter = new CaptureReporter(link);
        writes = new WriteQueue(store, disk, () -> settings, reporter);
        buffer = new CaptureBuffer(first, writes::offer);
        writes.start();
    }

    @Override
    public void onSamples(SampleBatch batch) {
        if (batch.accel().size() > 0) {
            silentTicks.set(0);
        }
        // A status allocates. Another recording comes only with a new start, or after a gap.
        if (!hasSamples || batch.accel().gap().lost() > 0) {
            hasSamples = batch.accel().size() > 0;
            buffer.lacksGravity =
                    link.status().filter(SensorStatus::lacksGravity).isPresent();
        }
        buffer.add(batch);
        budget.advance(buffer.reachedNanos(), settings.dailyWriteBytes);
    }

    @Override
    public void onEvent(SensorEvent event) {
        if (settings.events.contains(event.type())) {
            buffer.trigger(event.timeNanos(), event.type());
        }
    }

    @Override
    public void configure(ShockSettings changed) {
        buffer.configure(changed);
        settings = changed;
    }

    @Override
    public void tick() {
        silentTicks.updateAndGet(count -> Math.min(count + 1, OUTAGE_TICKS));
        // A driver that stops withdraws its sensor first, and its way to send events last.
        if (!link.status().isPresent() && link.publisher().isPresent()) {
            flush();
        } else if (isWithoutSamples()) {
            buffer.finishAll(whyOff().isPresent() ? Cut.RATE_CHANGE : Cut.OUTAGE);
        }
        writes.tick();
        reporter.events.send();
        if (++ticks % EVENT_CHECK_TICKS == 0 && !link.whyDown().isPresent()) {
            eventProblem = whyEventMissing();
        }
        // The driver logs its own outages.
        Optional<String> trouble = firstOf(this::whyOff, this::whyUnstored, () -> eventProblem);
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
    @Override
    public void flush() {
        buffer.finishAll(Cut.SHUTDOWN);
        writes.retry();
        writes.tick();
        try {
            if (!writes.awaitReported(writes.ticket(), TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS))) {
                LOG.warn("{} shock: the disk has not taken the last capture within {} s.", sensor(), PATIENCE_SECONDS);
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        reporter.events.send();
    }

    @Override
    public void close() {
        flush();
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
        buffer.trigger(clock.get().nanoTime(), CaptureBuffer.COMMAND);
    }

    @Override
    public Optional<Capture> latest() {
        return reporter.latest().map(summary -> summary);
    }

    @Override
    public List<Capture> stored() throws IOException {
        return Collections.unmodifiableList(folder.summaries());
    }

    @Override
    public long unstored() {
        return reporter.unstored.get();
    }

    @Override
    public Optional<String> problem() {
        return firstOf(this::whyIdle, this::whyUnstored, this::whyEventMissing);
    }

    @Override
    public List<Reading> readings() {
        return ShockReadings.of(this);
    }

    @Override
    public Optional<String> whySilent(String eventType) {
        return whyIdle();
    }

    /** Returns 0 if it is off. */
    double thresholdMps2() {
        return settings.thresholdMps2;
    }

    boolean isClosed() {
        return closed;
    }

    /** Returns whether the samples have stopped, rather than being slow. */
    boolean isWithoutSamples() {
        return silentTicks.get() == OUTAGE_TICKS
                && firstOf(this::whyOff, link::whyDown, this::whyNoSamples).isPresent();
    }

    /** The driver can run on with one stream failed. */
    private Optional<String> whyNoSamples() {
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
                this::whyNoSamples,
                () -> buffer.hasSourceEnded()
                        ? Optional.of("The replay of " + sensor() + " has ended. Start another.")
                        : Optional.empty());
    }

    /** Returns why it idles until a configuration changes. */
    Optional<String> whyOff() {
        if (closed) {
            return Optional.of("The shock recorder of " + sensor() + " was stopped or its configuration removed.");
        }
        if (buffer.isTooLarge()) {
            return Optional.of(
                    "At this rate a capture does not fit the heap. Shorten longest.s, or raise Java's -Xmx.");
        }
        return link.status()
                .filter(status -> status.state() == SensorState.RUNNING)
                .filter(status -> !status.stream(StreamType.ACCEL).isOn())
                .map(status -> status.chip().isPresent()
                        ? "Shocks are not recorded while the accelerometer is off. Set accel.rate.hz above 0."
                        : "The recording has no acceleration. Give one that has.");
    }

    /** Returns why one of the chosen events cannot come. */
    Optional<String> whyEventMissing() {
        for (String type : settings.events) {
            Optional<String> silent = whyNoEvent.apply(type);
            if (silent.isPresent()) {
                return Optional.of("The event " + type + " triggers nothing. " + silent.get());
            }
        }
        return Optional.empty();
    }

    private Optional<String> whyUnstored() {
        return firstOf(writes::whySlow, this::whyLatestUnstored);
    }

    private Optional<String> whyLatestUnstored() {
        return reporter.latest().flatMap(Summary::problem).filter(reason -> folder.state.savesByItself());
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
