package io.bmi160.mqtt.command;

import io.bmi160.api.command.CommandRunner;
import io.bmi160.kit.command.AllowedCommands;
import io.bmi160.mqtt.broker.Message;
import io.bmi160.mqtt.broker.Subscriber;
import io.bmi160.support.thread.Daemons;
import io.bmi160.support.thread.Restarts;
import io.bmi160.support.thread.Signal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The commands of one configuration, through changes of connection and broker. Until some are allowed, it has no thread
 * and subscribes to nothing. Thread-safe, and only {@link #stop} waits.
 */
public final class RemoteCommands {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteCommands.class);
    private static final long BUSY_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long IDLE_STEP_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Signal signal = new Signal();
    private final RequestInbox inbox = new RequestInbox(signal::raise);
    private final RequestSubscription subscription = new RequestSubscription(inbox::add);
    private final Outbox outbox = new Outbox(subscription::wakePublisher);
    private final AtomicReference<@Nullable CommandRunner> runner = new AtomicReference<>();
    private final Predicate<Instant> isClockSet;
    private final Executor threads;
    private volatile AllowedCommands allowed = AllowedCommands.NONE;
    private volatile @Nullable Path folder;
    private volatile boolean isStopping;
    private @Nullable Dispatcher dispatcher;
    private @Nullable Thread thread;

    /** {@code isClockSet} judges the time that the host's clock shows. */
    public RemoteCommands(Predicate<Instant> isClockSet) {
        this(
                isClockSet,
                job -> Daemons.named("bmi160-mqtt-command").newThread(job).start());
    }

    RemoteCommands(Predicate<Instant> isClockSet, Executor threads) {
        this.isClockSet = isClockSet;
        this.threads = threads;
    }

    public void setRunner(CommandRunner bound) {
        runner.set(bound);
    }

    public void unsetRunner(CommandRunner unbound) {
        runner.compareAndSet(unbound, null);
    }

    /** Takes the first settings, or changed ones. The ids are kept in {@code stateFolder}. */
    public synchronized void configure(AllowedCommands commands, Path stateFolder) {
        allow(commands, stateFolder, System.nanoTime());
        if (thread == null && !commands.lines().isEmpty()) {
            thread = Daemons.thread(() -> Restarts.run(this::work, () -> isStopping), "bmi160-mqtt-requests");
            thread.start();
        }
    }

    /** Call it before the status says "online", since a client answers that with its request. */
    public void attach(Subscriber connection, String prefix) {
        subscription.attach(connection, prefix, System.nanoTime());
    }

    public void detach() {
        subscription.detach(System.nanoTime());
    }

    /** Returns the next message for {@link Protocol#REPLY_TOPIC}. */
    public @Nullable String pollReply() {
        return outbox.poll();
    }

    public boolean hasReply() {
        return !outbox.isEmpty();
    }

    /** Returns why no command can arrive although some are allowed. */
    public Optional<String> problem() {
        return subscription.problem();
    }

    /** Interrupts the commands that run, and gives them a second to leave their replies. */
    public synchronized void stop() {
        isStopping = true;
        signal.raise();
        try {
            if (thread != null) {
                TimeUnit.NANOSECONDS.timedJoin(thread, 2 * STOP_NANOS);
            }
        } catch (InterruptedException gaveUp) {
            Thread.currentThread().interrupt();
        }
    }

    void allow(AllowedCommands commands, Path stateFolder, long nowNanos) {
        folder = stateFolder;
        allowed = commands;
        subscription.want(!commands.lines().isEmpty(), nowNanos);
        signal.raise();
    }

    /** Returns whether anything is under way. For one thread. */
    boolean step(long nowNanos, Instant now) {
        Path currentFolder = folder;
        if (currentFolder == null) {
            return false;
        }
        if (dispatcher == null) {
            dispatcher = new Dispatcher(currentFolder, outbox, threads, signal::raise, isClockSet);
        }
        Dispatcher current = dispatcher;
        CommandRunner currentRunner = runner.get();
        current.useFolder(currentFolder);
        subscription.maintain(nowNanos);
        reportRetained(currentRunner);
        inbox.check(subscription::askForRetained);
        for (Message message : inbox.take(nowNanos)) {
            current.add(new Request(message), nowNanos);
        }
        if (isStopping) {
            current.cancelAll();
        }
        current.step(allowed, currentRunner, nowNanos, now);
        return !current.isIdle() || (!inbox.isEmpty() && !isStopping);
    }

    private void reportRetained(@Nullable CommandRunner currentRunner) {
        Message retained = inbox.takeRetained();
        if (retained != null) {
            String why = "A retained request is never run. Publish requests without that flag, and clear this one with"
                    + " an empty retained message to " + retained.topic + ".";
            LOG.warn("mqtt: {}", why);
            if (currentRunner != null) {
                currentRunner.reportRefusal(Dispatcher.DOOR, new Request(retained).words, why);
            }
        }
    }

    private void work() {
        try {
            while (!isStopping) {
                signal.await(step(System.nanoTime(), Instant.now()) ? BUSY_STEP_NANOS : IDLE_STEP_NANOS);
            }
            long startNanos = System.nanoTime();
            while (step(System.nanoTime(), Instant.now()) && System.nanoTime() - startNanos < STOP_NANOS) {
                signal.await(BUSY_STEP_NANOS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
