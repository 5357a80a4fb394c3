package io.bmi160.driver.chip;

import io.bmi160.api.bus.BusConnection;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns how long a read of the FIFO may be. Some adapters garble a long read or give up on it, and do not say why. It
 * outlasts the connections of one bus.
 *
 * <p>Adapters go wrong beyond some position in a read, or for all reads beyond some length. So a failure counts against
 * the adapter if it went further in either than any sound read, or if it follows another.
 */
public final class ReadLength {
    /** An SMBus block, which every usable adapter carries. */
    public static final int SAFE_BYTES = 32;

    /** Few steps, since each costs samples. The first suits every known adapter but an FT260 that splits at 60. */
    private static final int[] STEPS_BYTES = {128, 56, SAFE_BYTES};

    private static final int LARGEST_FRAME_BYTES = 21;
    private static final int UNLIMITED = Integer.MAX_VALUE;
    private static final long CONFIRM_AFTER_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long RETRY_AFTER_NOISE_NANOS = TimeUnit.SECONDS.toNanos(10);
    /** A retry that fails costs up to two FIFOs of samples. */
    private static final long RETRY_NANOS = TimeUnit.HOURS.toNanos(1);

    private final Consumer<@Nullable String> warning;
    private int limitBytes = UNLIMITED;
    private long retryNanos;
    private boolean warns;
    private boolean warningIsDue;

    private int longestSoundBytes;
    private int provenBytes;
    private boolean lastFailed;
    /** The failure that no sound read has matched since; a length of 0 if there is none. */
    private int failedLength;

    private int failedPosition;
    /** Whether the present failures began with a read like one that had worked. */
    private boolean isNoise;

    /** Tells {@code warning} of a limit that it has learned, and null when that no longer holds. */
    public ReadLength(Consumer<@Nullable String> warning) {
        this.warning = warning;
    }

    /** Returns how many bytes to read at most, apart from what the connection states. */
    public int limitBytes(long nowNanos) {
        if ((limitBytes != UNLIMITED || warns) && nowNanos - retryNanos >= 0) {
            if (limitBytes == UNLIMITED) {
                warns = false;
                warning.accept(null);
            }
            limitBytes = UNLIMITED;
            isNoise = false;
            retryNanos = nowNanos + RETRY_NANOS;
        }
        return limitBytes;
    }

    /** Returns how far into a read the adapter is known to deliver true bytes. */
    public int provenBytes() {
        return Math.max(provenBytes, SAFE_BYTES);
    }

    /** Returns whether no read has been sound since the last failure. */
    public boolean isInDoubt() {
        return lastFailed;
    }

    /** Returns whether a read goes further than any that was sound. */
    public boolean isUntried(int length, int position) {
        return length > SAFE_BYTES && (length > longestSoundBytes || position > provenBytes);
    }

    /** Notes a read whose first {@code checkedBytes} are known to be true. */
    public void noteSound(int length, int checkedBytes) {
        lastFailed = false;
        longestSoundBytes = Math.max(longestSoundBytes, length);
        provenBytes = Math.max(provenBytes, checkedBytes);
        if (length >= failedLength && checkedBytes >= failedPosition) {
            failedLength = 0;
        }
        if (warningIsDue && limitBytes != UNLIMITED && length > limitBytes - LARGEST_FRAME_BYTES) {
            warningIsDue = false;
            warns = true;
            warning.accept("Long reads from the bus are garbled or fail, as on some adapters, so the driver makes"
                    + " shorter ones. Set the bus's max.read.bytes = " + provenBytes()
                    + " to spare the samples that finding this out costs.");
        }
    }

    /**
     * Notes a read that was full of frames. If that is one at a learned limit, the limit becomes what is proven, since the
     * adapter's own may lie within the last frame.
     */
    public void noteFull(int length) {
        if (length == limitBytes) {
            limitBytes = provenBytes();
        }
    }

    /** Keeps reads below a length for a while, without blaming the adapter. */
    public void avoid(int length, long nowNanos) {
        if (limitBytes == UNLIMITED) {
            retryNanos = nowNanos + RETRY_AFTER_NOISE_NANOS;
        }
        limitBytes = length - 1;
    }

    /**
     * Notes a read that failed, or was wrong by a position.
     *
     * @param length 0 if no one read is to blame
     * @return whether shorter reads are to be tried next
     */
    public boolean shortenAfterFailure(BusConnection connection, int length, int position, long nowNanos) {
        boolean followsFailure = lastFailed;
        lastFailed = true;
        if (length == 0 || length > connection.maxReadBytes() || connection.isMaxReadBytesConfigured()) {
            return false;
        }
        if (length <= SAFE_BYTES) {
            if (longestSoundBytes == 0) {
                // Shorter reads have not helped.
                limitBytes = UNLIMITED;
            }
            return false;
        }
        boolean untried = isUntried(length, position);
        boolean shortens = failedLength > 0 && (untried || followsFailure);
        isNoise = shortens ? isNoise : !untried;
        failedLength = length;
        failedPosition = position;
        if (shortens) {
            limitBytes = stepBelow(length);
            longestSoundBytes = 0;
            provenBytes = 0;
            warningIsDue = !isNoise;
            retryNanos = nowNanos + (isNoise ? RETRY_AFTER_NOISE_NANOS : RETRY_NANOS);
        } else if (untried && length > STEPS_BYTES[0]) {
            // The adapter is the likely cause. Samples flow again first, and a later read finds out.
            limitBytes = STEPS_BYTES[0];
            retryNanos = nowNanos + CONFIRM_AFTER_NANOS;
        }
        return shortens;
    }

    private static int stepBelow(int length) {
        int step = 0;
        while (STEPS_BYTES[step] >= length) {
            step++;
        }
        return STEPS_BYTES[step];
    }
}
