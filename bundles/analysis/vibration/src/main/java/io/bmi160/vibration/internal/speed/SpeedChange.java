package io.bmi160.vibration.internal.speed;

import java.util.ArrayDeque;
import java.util.Deque;

/** Tells a changing speed from a steady one, within a window and from one to the next. Not thread-safe. */
final class SpeedChange {
    /** Levels follow a change that is slower than this share a second. */
    private static final double STEADY_PER_SECOND = 0.003;
    /** A window in which the speed moves by more than this share has no one speed. */
    private static final double JUMP = 0.05;

    private static final double MEMORY_SECONDS = 5;
    private static final double STANDARD_ERRORS = 4;
    /** The standard error of the drift within a window, in those of the frequency. */
    private static final double DRIFT_ERROR = 10;

    /** The windows since the last jump, the newest first. */
    private final Deque<Sighting> earlier = new ArrayDeque<>();

    private long windows;

    private static final class Sighting {
        final long window;
        final Tone tone;

        Sighting(long window, Tone tone) {
            this.window = window;
            this.tone = tone;
        }
    }

    /** Takes a window in which the shaft was not found. */
    void skip() {
        windows++;
    }

    /** Takes the shaft's tone in the next window, and that window's samples without their mean. */
    Shaft take(Tone tone, double[][] mps2, double rateHz, double atTopSpeedMps2) {
        double seconds = mps2[0].length / rateHz;
        windows++;
        earlier.removeIf(old -> (windows - old.window - 1) * seconds >= MEMORY_SECONDS);
        double driftHz =
                (driftBins(mps2, tone.hz / rateHz) - STANDARD_ERRORS * DRIFT_ERROR * tone.errorBins()) / seconds;
        // Two lines that beat look like a drift, so it decides only where no earlier window can.
        boolean isChanging = earlier.isEmpty() && driftHz > allowedHz(tone, seconds);
        boolean hasJumped = false;
        for (Sighting old : earlier) {
            double errorBins = Math.hypot(tone.errorBins(), old.tone.errorBins());
            double changeHz = Math.abs(tone.hz - old.tone.hz) - STANDARD_ERRORS * errorBins / seconds;
            isChanging |= changeHz > allowedHz(tone, (windows - old.window) * seconds);
            hasJumped |= changeHz > JUMP * tone.hz;
        }
        if (hasJumped) {
            earlier.clear();
        }
        earlier.addFirst(new Sighting(windows, tone));
        if (driftHz > JUMP * tone.hz) {
            return Shaft.changing(Double.NaN, atTopSpeedMps2);
        }
        return isChanging ? Shaft.changing(tone.hz, atTopSpeedMps2) : Shaft.steady(tone.hz, atTopSpeedMps2);
    }

    private static double allowedHz(Tone tone, double seconds) {
        return (Tone.JITTER + STEADY_PER_SECOND * seconds) * tone.hz;
    }

    /** Returns how far a tone moves within the window, from the bend in its phase over three overlapping halves. */
    private static double driftBins(double[][] mps2, double cyclesPerSample) {
        int quarter = mps2[0].length / 4;
        double[][] real = new double[mps2.length][3];
        double[][] imaginary = new double[mps2.length][3];
        for (int i = 0; i < 2 * quarter; i++) {
            double taper = 1 - Math.cos(Math.PI * i / quarter);
            double cos = taper * Math.cos(2 * Math.PI * cyclesPerSample * i);
            double sin = taper * Math.sin(2 * Math.PI * cyclesPerSample * i);
            for (int axis = 0; axis < mps2.length; axis++) {
                for (int half = 0; half < 3; half++) {
                    real[axis][half] += cos * mps2[axis][half * quarter + i];
                    imaginary[axis][half] -= sin * mps2[axis][half * quarter + i];
                }
            }
        }
        double sumCos = 0;
        double sumSin = 0;
        for (int axis = 0; axis < mps2.length; axis++) {
            double bend = 0;
            for (int half = 0; half < 3; half++) {
                bend += (half == 1 ? -2 : 1) * Math.atan2(imaginary[axis][half], real[axis][half]);
            }
            double power = real[axis][1] * real[axis][1] + imaginary[axis][1] * imaginary[axis][1];
            sumCos += power * Math.cos(bend);
            sumSin += power * Math.sin(bend);
        }
        // A drift of one bin bends the phase by a sixteenth of a turn.
        return Math.abs(Math.atan2(sumSin, sumCos)) * 16 / (2 * Math.PI);
    }
}
