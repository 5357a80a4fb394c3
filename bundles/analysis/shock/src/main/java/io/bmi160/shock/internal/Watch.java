package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.support.thread.Daemons;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the command: prints each capture whose first trigger is before the end of a stream, even if it is complete only later. */
final class Watch implements SampleHandler {
    private static final double ONE_BATCH_SECONDS = 1e-6;
    private static final long POLL_MILLIS = 10;
    private static final long HINT_AFTER_NANOS = 500_000_000;
    private static final int MOST_WAITING_ROWS = 1024;

    private final Invocation invocation;
    private final Recorder recorder;
    private final boolean triggers;
    private final boolean onlyTriggers;
    private boolean started;
    private boolean mayHint = true;
    private long startNanos;
    private volatile long untilNanos = Long.MAX_VALUE;
    private volatile boolean hasPrinted;
    private volatile @Nullable String problem;

    /** The recorder's thread reports the captures, and must not wait for whoever reads them. */
    private final ExecutorService printer = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_WAITING_ROWS),
            Daemons.named("bmi160-shock-command"),
            (row, pool) -> {
                if (!pool.isShutdown()) {
                    problem = "The results were read too slowly, so some are missing. Write them to a file.";
                }
            });

    Watch(Invocation invocation, Recorder recorder, boolean triggers) {
        this.invocation = invocation;
        this.recorder = recorder;
        this.triggers = triggers;
        onlyTriggers = triggers && Double.isInfinite(invocation.seconds());
    }

    void run() throws CommandException, IOException, InterruptedException {
        Consumer<Summary> watcher = this::print;
        recorder.outcomes.watchers.add(watcher);
        try {
            if (!invocation.stream(onlyTriggers ? ONE_BATCH_SECONDS : invocation.seconds(), this)) {
                return;
            }
            awaitLastCapture();
        } finally {
            recorder.outcomes.watchers.remove(watcher);
            printer.shutdown();
            boolean unused = printer.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        }
        String failure = problem;
        if (failure != null && recorder.folder.state.savesByItself()) {
            throw CommandException.failed(failure);
        }
        if (triggers && !hasPrinted) {
            throw CommandException.failed(recorder.whyIdle()
                    .orElse("No sample fell into the capture. Raise accel.rate.hz, or lengthen after.s."));
        }
    }

    @Override
    public void onSamples(SampleBatch batch, long streamEndNanos) throws IOException {
        if (!started) {
            started = true;
            startNanos = batch.readNanos();
            if (triggers) {
                recorder.cutter.trigger(startNanos, Cutter.COMMAND);
            }
        }
        untilNanos = triggers ? Math.max(startNanos + 1, onlyTriggers ? startNanos : streamEndNanos) : streamEndNanos;
        Optional<String> off =
                recorder.isClosed() || batch.accel().nominalRateHz() == 0 ? recorder.whyOff() : Optional.empty();
        if (off.isPresent()) {
            throw new IOException(off.get());
        }
        if (mayHint && batch.readNanos() - startNanos >= HINT_AFTER_NANOS) {
            mayHint = false;
            recorder.whyDeaf().ifPresent(invocation::progress);
        }
        try {
            recorder.writer.keepPace();
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    private void print(Summary capture) {
        if (capture.timeNanos < untilNanos) {
            printer.execute(() -> invocation.printRow(capture.row()));
            hasPrinted = true;
            capture.problem().ifPresent(reason -> problem = reason);
        }
    }

    /** The recorder ends every capture by itself, even if the sensor dies, so only the disk can keep this waiting. */
    private void awaitLastCapture() throws CommandException, InterruptedException {
        while (!recorder.isClosed() && !(hasHeardAll() && !recorder.cutter.hasTriggerBefore(untilNanos))) {
            TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
        }
        for (long ticket = recorder.writer.ticket();
                !recorder.writer.awaitReported(ticket, TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS)); ) {
            Optional<String> slow = recorder.isClosed() ? recorder.whyOff() : recorder.writer.whySlow();
            if (slow.isPresent()) {
                throw CommandException.failed(slow.get());
            }
        }
    }

    private boolean hasHeardAll() {
        return recorder.cutter.hasPassed(untilNanos) || recorder.isWithoutSamples();
    }
}
