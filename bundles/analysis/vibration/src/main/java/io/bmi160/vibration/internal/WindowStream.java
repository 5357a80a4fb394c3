package io.bmi160.vibration.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.Optional;

/** Gives a command each window that ends within its stretch of sample time. */
final class WindowStream {
    /** Takes the windows, on a listener's thread. */
    interface Receiver {
        void take(Status status, Window window) throws CommandException;
    }

    /** Carries a reason through {@link SampleHandler}, which cannot throw it. */
    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        final CommandException reason;

        Refusal(CommandException reason) {
            super(reason);
            this.reason = reason;
        }
    }

    private final Monitor monitor;
    private final Receiver receiver;
    private volatile boolean hadWindow;

    WindowStream(Monitor monitor, Receiver receiver) {
        this.monitor = monitor;
        this.receiver = receiver;
    }

    /** Returns whether the stream came to its end. It fails if the monitor idles. */
    boolean run(Invocation invocation, double seconds) throws CommandException, IOException, InterruptedException {
        try (Followers.Follower follower = monitor.followers.follow()) {
            return invocation.stream(seconds, (batch, untilNanos) -> {
                try {
                    pass(follower, batch, untilNanos);
                } catch (CommandException reason) {
                    throw new Refusal(reason);
                } catch (InterruptedException stopping) {
                    Thread.currentThread().interrupt();
                }
            });
        } catch (Refusal refusal) {
            throw refusal.reason;
        }
    }

    boolean hadWindow() {
        return hadWindow;
    }

    private void pass(Followers.Follower follower, SampleBatch batch, long untilNanos)
            throws CommandException, InterruptedException {
        Optional<String> whyIdle =
                monitor.scopeAt(batch.accel().nominalRateHz()).whyIdle();
        if (whyIdle.isPresent()) {
            throw CommandException.failed(monitor.sensor() + ": vibration is not measured. " + whyIdle.get());
        }
        for (Status status : follower.upTo(batch.readNanos())) {
            Optional<Window> window = status.newest.filter(found -> found.timeNanos() < untilNanos);
            if (window.isPresent()) {
                hadWindow = true;
                receiver.take(status, window.get());
            }
        }
    }
}
