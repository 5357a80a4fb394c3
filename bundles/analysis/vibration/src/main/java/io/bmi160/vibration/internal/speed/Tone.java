package io.bmi160.vibration.internal.speed;

import io.bmi160.vibration.internal.signal.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A line that stands out of a spectrum. A bin is one cycle in a window. Immutable. */
final class Tone {
    /** Noise alone reaches this now and then, so only what lies above it counts as evidence. */
    static final double FAINT_DB = 5;
    /** A motor's slip moves its speed by this share with the load. */
    static final double JITTER = 0.005;
    /** A line is no more certain for standing out further. */
    private static final double CERTAIN_DB = 30;
    /** Within a Hann window's main lobe, only the top is a tone. */
    private static final double LOBE_BINS = 1.5;

    private static final int FLOOR_BINS = 31;
    /** A lower line cannot be told from what is left of gravity. */
    private static final int LOWEST_BIN = 3;
    /** An axis without noise, as in a computed file, would make its rounding errors stand out. */
    private static final double LEAST_SHARE_OF_FLOOR = 0.01;

    /** Two measurements of one frequency agree within so many standard errors. */
    private static final double AGREEING_ERRORS = 3;

    /** What looks like a harmonic may be a bearing's line, which lies about this share beside it. */
    private static final double STRAY = 0.005;

    private static final double ALIKE_RATIO = 1.5;

    private static final double[] MAINS_HZ = {50, 60};
    /** How far a grid's frequency strays in normal service. */
    private static final double MAINS_TOLERANCE = 0.002;

    private static final double MAINS_TOLERANCE_BINS = 0.1;

    final double hz;
    /** Of all axes together. */
    final double mmps;
    /** Of the strongest axis. */
    final double mps2;
    /** By how much it stands out beyond {@link #FAINT_DB}. */
    final double evidenceDb;
    /** The power of the noise around it, as a share of its own. */
    final double noiseShare;
    /** Whether it lies on a whole multiple of 50 or 60 Hz. */
    final boolean isOnMains;

    private Tone(double hz, double totalMps2, double mps2, double prominence, double binHz) {
        this.hz = hz;
        this.mps2 = mps2;
        mmps = totalMps2 * Spectrum.mmpsPerMps2(hz);
        evidenceDb = Math.min(CERTAIN_DB, 10 * Math.log10(prominence)) - FAINT_DB;
        noiseShare = 1 / prominence;
        isOnMains = Arrays.stream(MAINS_HZ)
                .anyMatch(mainsHz -> hz > mainsHz / 2
                        && Math.abs(Math.IEEEremainder(hz, mainsHz))
                                < MAINS_TOLERANCE * hz + MAINS_TOLERANCE_BINS * binHz);
    }

    /** Returns the tones in the RMS spectra of some axes, the lowest first. */
    static List<Tone> find(float[][] axes, double stepHz, double binHz, double upToHz) {
        double linesPerBin = binHz / stepHz;
        int reach = (int) Math.ceil(LOBE_BINS * linesPerBin);
        double[] power = new double[(int) Math.min(axes[0].length, upToHz / stepHz + 2 * reach)];
        for (float[] axis : axes) {
            Arrays.setAll(power, line -> power[line] + (double) axis[line] * axis[line]);
        }
        float[] around = around(axes, stepHz, binHz);
        List<Tone> tones = new ArrayList<>();
        for (int line = (int) Math.ceil(LOWEST_BIN * linesPerBin); line < power.length - 1; line++) {
            if (power[line] > power[line - 1] && Spectrum.isHighest(power, line, reach)) {
                double prominence = prominence(axes, line, around);
                if (10 * Math.log10(prominence) > FAINT_DB) {
                    double strongestMps2 = 0;
                    for (float[] axis : axes) {
                        strongestMps2 = Math.max(strongestMps2, axis[line]);
                    }
                    double hz = (line + Spectrum.topOffset(power, line)) * stepHz;
                    tones.add(new Tone(hz, Math.sqrt(power[line]), strongestMps2, prominence, binHz));
                }
            }
        }
        return tones;
    }

    /** Returns the velocity below which the noise would hide a tone at a frequency. */
    static double faintestMmps(float[][] axes, double stepHz, double binHz, double hz) {
        double[] floors = floors(axes, (int) (hz / stepHz), around(axes, stepHz, binHz));
        return Math.sqrt(Arrays.stream(floors).sum()) * Math.pow(10, FAINT_DB / 20) * Spectrum.mmpsPerMps2(hz);
    }

    /** Returns it at the frequency that it and its harmonics agree on. A faint line's own can be a percent off. */
    Tone placedBy(List<Tone> tones, int mostOrder, double binHz) {
        double weights = 0;
        double weightedHz = 0;
        for (Tone other : tones) {
            long order = Math.round(other.hz / hz);
            if (order >= 1 && order <= mostOrder && (isOnMains || !other.isOnMains)) {
                double errorBins = Math.hypot(other.errorBins() / order, order == 1 ? 0 : STRAY * hz / binHz);
                if (Math.abs(other.hz / order - hz) <= AGREEING_ERRORS * Math.hypot(errorBins(), errorBins) * binHz) {
                    weights += 1 / (errorBins * errorBins);
                    weightedHz += other.hz / order / (errorBins * errorBins);
                }
            }
        }
        return new Tone(weightedHz / weights, mmps / Spectrum.mmpsPerMps2(hz), mps2, 1 / noiseShare, binHz);
    }

    /** Returns whether it has the frequency and the strength of one in an earlier window. */
    boolean resembles(Tone earlier, double binHz) {
        double errorHz = Math.hypot(errorBins(), earlier.errorBins()) * binHz;
        return Math.abs(hz - earlier.hz) <= JITTER * hz + AGREEING_ERRORS * errorHz
                && Math.max(mmps / earlier.mmps, earlier.mmps / mmps) < ALIKE_RATIO;
    }

    /** Returns the standard error of its frequency, in bins. */
    double errorBins() {
        return 0.5 * Math.sqrt(noiseShare);
    }

    /** Each axis is held against its own floor, so that a noisy one does not hide a line on a quiet one. */
    private static double prominence(float[][] axes, int line, float[] around) {
        double[] floors = floors(axes, line, around);
        double allFloors = Double.MIN_NORMAL + Arrays.stream(floors).sum();
        double sum = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double power = (double) axes[axis][line] * axes[axis][line];
            sum += power / Math.max(floors[axis], LEAST_SHARE_OF_FLOOR * allFloors);
        }
        return sum / axes.length;
    }

    /** Returns each axis's median power around a line. */
    private static double[] floors(float[][] axes, int line, float[] around) {
        int first = Math.max(0, Math.min(line - around.length / 2, axes[0].length - around.length));
        double[] floors = new double[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            System.arraycopy(axes[axis], first, around, 0, around.length);
            Arrays.sort(around);
            floors[axis] = (double) around[around.length / 2] * around[around.length / 2];
        }
        return floors;
    }

    private static float[] around(float[][] axes, double stepHz, double binHz) {
        return new float[Math.min(axes[0].length, (int) (FLOOR_BINS * binHz / stepHz))];
    }
}
