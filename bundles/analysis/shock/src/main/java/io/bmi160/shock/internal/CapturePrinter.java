package io.bmi160.shock.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.kit.part.ResultFeed;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of the command: prints each capture whose first trigger is before the end of a stream, even if it is complete only later. */
final class CapturePrinter implements SampleHandler {
    private static final double ONE_BATCH_SECONDS = 1e-6;
    private static final long POLL_MILLIS = 10;
    private static final long HINT_AFTER_NANOS = 500_000_000;

    private final Invocation invocation;
    private final Recorder recorder;
    private final ResultFeed<Summary>.Subscription captures;
    private final boolean triggers;
    private final boolean onlyTriggers;
    private boolean started;
    private boolean mayHint = true;
    private long startNanos;
    private volatile long untilNanos = Long.MAX_VALUE;
    private volatile boolean hasPrinted;
    private volatile @Nullable String problem;

    CapturePrinter(Invocation invocation, Recorder recorder, boolean triggers) {
        this.invocation = invocation;
        this.recorder = recorder;
        this.triggers = triggers;
        captures = recorder.reporter.feed.subscribe();
        onlyTriggers = triggers && Double.isInfinite(invocation.seconds());
    }

    void run() throws CommandException, IOException, InterruptedException {
        try {
            if (!invocation.stream(onlyTriggers ? ONE_BATCH_SECONDS : invocation.seconds(), this)) {
                return;
            }
            awaitLastCapture();
        } finally {
            captures.close();
            printWaiting();
        }
        String failure = problem;
        if (failure != null && recorder.folder.state.savesByItself()) {
            throw CommandException.failed(failure);
        }
        if (triggers && !hasPrinted) {
            throw CommandException.failed(recorder.whyIdle()
                    .orElse("No sample fell into the capture. Lengthen after.s, or raise the accelerometer's rate."));
        }
    }

    @Override
    public void onSamples(SampleBatch batch, long streamEndNanos) throws IOException {
        if (!started) {
            started = true;
            startNanos = batch.readNanos();
            if (triggers) {
                recorder.buffer.trigger(startNanos, CaptureBuffer.COMMAND);
            }
        }
        untilNanos = triggers ? Math.max(startNanos + 1, onlyTriggers ? startNanos : streamEndNanos) : streamEndNanos;
        Optional<String> off = recorder.isClosed() || batch.accel().nominalRateHz() == 0 || recorder.buffer.isTooLarge()
                ? recorder.whyOff()
                : Optional.empty();
        if (off.isPresent()) {
            throw new IOException(off.get());
        }
        if (mayHint && batch.readNanos() - startNanos >= HINT_AFTER_NANOS) {
            mayHint = false;
            recorder.whyEventMissing().ifPresent(invocation::progress);
        }
        try {
            recorder.writes.awaitDisk();
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
        printWaiting();
    }

    /** A capture that ends because the sensor has died is followed by no batch. */
    @Override
    public void onTick() {
        printWaiting();
    }

    private void printWaiting() {
        try {
            captures.drain(this::print);
        } catch (CommandException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private void print(Summary capture, long lostBefore) {
        if (capture.timeNanos < untilNanos) {
            invocation.printRow(capture.row());
            hasPrinted = true;
            capture.problem().ifPresent(reason -> problem = reason);
        }
        if (lostBefore > 0) {
            problem = "The results were read too slowly, so some are missing. Write them to a file.";
        }
    }

    /** The recorder ends every capture by itself, even if the sensor dies, so only the disk can keep this waiting. */
    private void awaitLastCapture() throws CommandException, InterruptedException {
        while (!recorder.isClosed() && !(hasAllTriggers() && !recorder.buffer.hasTriggerBefore(untilNanos))) {
            printWaiting();
            TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
        }
        for (long ticket = recorder.writes.ticket();
                !recorder.writes.awaitReported(ticket, TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS)); ) {
            Optional<String> slow = recorder.isClosed() ? recorder.whyOff() : recorder.writes.whySlow();
            if (slow.isPresent()) {
                throw CommandException.failed(slow.get());
            }
        }
    }

    private boolean hasAllTriggers() {
        return recorder.buffer.hasPassed(untilNanos) || recorder.isWithoutSamples();
    }
}
