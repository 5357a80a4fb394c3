package io.bmi160.mag.bridge;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.mag.MagException;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.calibration.Correction;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the magnetometer streaming under the newest plan. Start-up and recovery are one path, which assumes nothing of the
 * magnetometer's state. It lives on the chip's thread.
 */
final class Connection {
    private static final long RETRY_NANOS = MILLISECONDS.toNanos(400);
    private static final long PROOF_POLL_NANOS = MILLISECONDS.toNanos(50);

    private final Runnable onFailure;

    private MagPlan plan;
    private @Nullable Device device;
    private @Nullable MagStream stream;
    private @Nullable String problem;
    private boolean mustWait;
    private long nextTryNanos;
    private boolean tooSlow;

    Connection(MagPlan plan, Runnable onFailure) {
        this.plan = plan;
        this.onFailure = onFailure;
    }

    /** Takes up a plan. The stream goes on if it can; otherwise all begins afresh. */
    void follow(ChipAccess chip, MagPlan changed) throws IOException {
        if (!changed.measuresLike(plan)) {
            close(chip);
        }
        plan = changed;
    }

    /** Does what is due, and returns when to come again. */
    long work(ChipAccess chip, Correction correction) throws IOException {
        dropFailedStream(chip);
        if (stream == null && !(mustWait && chip.nanoTime() - nextTryNanos < 0)) {
            tryToStart(chip, correction);
        }
        if (stream == null) {
            return nextTryNanos;
        }
        stream.correctWith(correction);
        // A set-up that works proves little of a magnetometer that fails only while it streams.
        problem = stream.isProven() ? null : problem;
        return chip.nanoTime() + (problem == null ? HOURS.toNanos(1) : PROOF_POLL_NANOS);
    }

    /** Runs the self-test. The next {@link #work} starts the stream again. */
    List<SelfTestCheck> selfTest(ChipAccess chip) throws IOException, MagException {
        restart();
        try {
            return find(chip).selfTest(chip);
        } catch (RuntimeException | LinkageError bug) {
            throw new MagException(MagStream.modelFailure(bug));
        }
    }

    /** Forgets the stream, but not the magnetometer, which stays awake through a reset of the BMI160. */
    void restart() {
        stream = null;
        mustWait = false;
    }

    /** Ends the stream and powers the magnetometer down. */
    void close(ChipAccess chip) throws IOException {
        restart();
        chip.stopMagStream();
        try {
            if (device != null) {
                device.powerDown(chip);
            }
        } catch (MagException | RuntimeException | LinkageError unreachable) {
            // There is no other way to it, and nobody left to warn.
        }
        device = null;
        problem = null;
        tooSlow = false;
    }

    /** Returns what is wrong, with cause and cure. */
    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    Optional<Integer> address() {
        return Optional.ofNullable(device).map(found -> found.address);
    }

    Optional<MagStream> stream() {
        return Optional.ofNullable(stream);
    }

    private void dropFailedStream(ChipAccess chip) throws IOException {
        MagStream last = stream;
        if (last == null
                || device == null
                || (chip.isMagStreaming() && !last.failure().isPresent())) {
            return;
        }
        String cause = last.failure().orElse("The BMI160 has stopped reading it. Check the supply of both.");
        problem = Device.failureAt(device.address, cause).getMessage();
        tooSlow = last.isTooSlow();
        stream = null;
        chip.stopMagStream();
    }

    private void tryToStart(ChipAccess chip, Correction correction) throws IOException {
        nextTryNanos = chip.nanoTime() + RETRY_NANOS;
        MagStream started;
        try {
            double rateHz = plan.settings.rateHz;
            started = new MagStream(find(chip).start(chip, rateHz, preset()), rateHz, correction, onFailure);
        } catch (MagException failure) {
            retryLater(failure.getMessage());
            return;
        } catch (RuntimeException | LinkageError bug) {
            retryLater(MagStream.modelFailure(bug));
            return;
        }
        chip.startMagStream(started);
        stream = started;
        mustWait = true;
    }

    private void retryLater(@Nullable String cause) {
        problem = String.valueOf(cause);
        mustWait = true;
    }

    private Device find(ChipAccess chip) throws IOException, MagException {
        device = Device.find(chip, plan.model(), plan.settings.address);
        return device;
    }

    /** A preset that only just fits the nominal rate is too slow for a BMI160 whose clock is fast. */
    private MagPreset preset() {
        return tooSlow && plan.settings.preset == MagPreset.AUTO ? MagPreset.LOW_POWER : plan.settings.preset;
    }
}
