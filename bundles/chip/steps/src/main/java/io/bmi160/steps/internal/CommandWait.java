package io.bmi160.steps.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.api.command.SampleHandler;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;

/** One command's wait for its end, and for a read of the chip after that, so that it shows the last steps too. */
final class CommandWait implements SampleHandler {
    /** The chip sees a step only when it is over. A replay holds its last row meanwhile, which makes none. */
    private static final long AFTER_REPLAY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long PATIENCE_SECONDS = 5;

    /** Less hides about as many steps as a reset of the chip does, and phones' recordings have such holes. */
    private static final double HARMLESS_HOLES_SECONDS = 2;

    private final StepFeature feature;
    private final Invocation invocation;
    private volatile @Nullable Future<Total> lastRead;
    private final DoubleAdder holesSeconds = new DoubleAdder();

    CommandWait(StepFeature feature, Invocation invocation) {
        this.feature = feature;
        this.invocation = invocation;
    }

    /** Without {@code needsChip}, a command that has nothing to wait for ends at once. */
    Total totalAtEnd(boolean needsChip) throws CommandException, IOException, InterruptedException {
        if (Double.isFinite(invocation.seconds()) || invocation.isReplay()) {
            invocation.stream(invocation.seconds(), this);
        } else if (needsChip) {
            lastRead = feature.readAfter(0);
            invocation.runningSensor();
        }
        Future<Total> read = lastRead;
        return read == null ? feature.total() : await(read);
    }

    /** Returns why steps may be missing. A chip counts on while samples are lost, but feels nothing in a recording's holes. */
    Optional<String> replayProblem() throws CommandException {
        return holesSeconds.sum() > HARMLESS_HOLES_SECONDS && invocation.isReplay()
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The replay lacks %.1f s of acceleration, so the steps of that time are missing."
                                + " Use a recording without holes.",
                        holesSeconds.sum()))
                : Optional.empty();
    }

    @Override
    public void onSamples(SampleBatch batch, long untilNanos) {
        Samples accel = batch.accel();
        if (accel.nominalRateHz() > 0) {
            holesSeconds.add(accel.gap().lost() / accel.nominalRateHz());
        }
        invocation.progress(feature.total() + ". Ctrl-C stops.");
    }

    /** It cannot wait here: in virtual time, the chip's thread waits for this one. */
    @Override
    public void onEnd() {
        lastRead = feature.readAfter(Double.isFinite(invocation.seconds()) ? 0 : AFTER_REPLAY_NANOS);
    }

    private Total await(Future<Total> read) throws CommandException {
        try {
            return read.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException ctrlC) {
            return feature.total();
        } catch (ExecutionException | TimeoutException silence) {
            throw CommandException.failed("The step counter of " + feature.sensor()
                    + " could not be read, so the last steps may be missing. See status for the reason.");
        } finally {
            read.cancel(false);
        }
    }
}
