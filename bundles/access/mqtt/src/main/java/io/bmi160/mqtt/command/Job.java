package io.bmi160.mqtt.command;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One command that runs, on a thread of its own. Thread-safe. */
final class Job {
    /** A command that ends sooner sends its final reply alone. */
    private static final long FIRST_REPORT_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long REPORT_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(4);

    final Request request;
    final boolean isChange;
    private volatile @Nullable Reply reply;
    private volatile int exitStatus = Command.FAILED;
    private volatile Optional<String> progress = Optional.empty();
    private Optional<String> reportedProgress = Optional.empty();
    private boolean wasReported;
    private long reportDueNanos;
    private @Nullable Thread thread;
    private boolean isCancelled;

    Job(Request request, boolean isChange, long nowNanos) {
        this.request = request;
        this.isChange = isChange;
        reportDueNanos = nowNanos + FIRST_REPORT_NANOS;
    }

    void run(CommandRunner runner, Runnable onEnd) {
        Reply result = Reply.done(request.id, Command.FAILED, Optional.of("The command broke down. See the log."));
        try {
            runOn(Thread.currentThread());
            CommandResult ended =
                    runner.runRemotely(Dispatcher.DOOR, request.words, line -> progress = Optional.of(line));
            result = Reply.done(request, ended);
            exitStatus = ended.exitStatus();
        } finally {
            runOn(null);
            reply = result;
            onEnd.run();
        }
    }

    /** Does what Ctrl-C does. */
    synchronized void cancel() {
        if (thread != null && !isCancelled) {
            thread.interrupt();
        }
        isCancelled = true;
    }

    /** Returns nothing until it has ended. */
    @Nullable
    Reply finalReply() {
        return reply;
    }

    int exitStatus() {
        return exitStatus;
    }

    Reply running() {
        return Reply.running(request.id, progress);
    }

    /** Returns whether to say that it runs: once, and then when there is news. */
    synchronized boolean takeReport(long nowNanos) {
        Optional<String> current = progress;
        if (nowNanos - reportDueNanos < 0 || (wasReported && current.equals(reportedProgress))) {
            return false;
        }
        wasReported = true;
        reportedProgress = current;
        reportDueNanos = nowNanos + REPORT_PAUSE_NANOS;
        return true;
    }

    private synchronized void runOn(@Nullable Thread current) {
        thread = current;
        if (current != null && isCancelled) {
            current.interrupt();
        }
    }
}
