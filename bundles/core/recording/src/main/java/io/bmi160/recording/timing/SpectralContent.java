package io.bmi160.recording.timing;

import java.util.Arrays;

/** How much of one stream's motion lies above the frequencies that each of the chip's rates can carry. */
final class SpectralContent {
    private static final int BLOCK_ROWS = 1024;
    private static final int FEWEST_ROWS = 32;
    private static final double SLOWEST_RATE_HZ = 25.0 / 32;
    private static final int RATES = 13;
    /** The mean square of a Hann window. */
    private static final double HANN_POWER = 0.375;

    /** So much of an axis's power may alias: an RMS then changes by 2.5 %. */
    private static final double ALIASED_SHARE = 0.05;

    /** Jitter keeps the power and only spreads it over the spectrum, so it may touch more. */
    private static final double BLURRED_SHARE = 0.1;

    private static final double[] COSINES = new double[BLOCK_ROWS];

    static {
        Arrays.setAll(COSINES, i -> Math.cos(2 * Math.PI * i / BLOCK_ROWS));
    }

    private final Timing timing;
    private final double noisePower;
    private final boolean needsSpectrum;
    private final double[] windowed = new double[BLOCK_ROWS];
    private final double[][] block = new double[3][BLOCK_ROWS];
    private final double[] real = new double[BLOCK_ROWS];
    private final double[] imaginary = new double[BLOCK_ROWS];

    // Sums over the blocks, and the greatest of any block, for each axis.
    private final double[] power = new double[3];
    private final double[] stepPower = new double[3];
    private final double[] greatestStepPower = new double[3];
    private final double[][] powerAbove = new double[3][RATES];
    private final double[][] greatestPowerAbove = new double[3][RATES];

    private int filled;
    private double secondsBefore;
    private long rowsBefore;

    /** Motion of less than {@code noiseRms} passes for a sensor's noise, wherever it lies. */
    SpectralContent(Timing timing, double noiseRms, boolean needsSpectrum) {
        this.needsSpectrum = needsSpectrum;
        this.timing = timing;
        noisePower = noiseRms * noiseRms;
    }

    void add(double x, double y, double z) {
        block[0][filled] = x;
        block[1][filled] = y;
        block[2][filled] = z;
        if (++filled == BLOCK_ROWS) {
            analyse();
            // Blocks overlap, since the window hides their ends.
            filled = BLOCK_ROWS / 2;
            for (double[] values : block) {
                System.arraycopy(values, filled, values, 0, filled);
            }
        }
    }

    /** Takes in the last rows. */
    void finish() {
        if (filled >= FEWEST_ROWS) {
            analyse();
        }
    }

    /** Returns the lowest of the chip's rates that carries the motion, or twice the highest if none does. */
    double neededRateHz() {
        int rate = 0;
        for (int axis = 0; axis < 3; axis++) {
            while (rate < RATES
                    && powerAbove[axis][rate] > ALIASED_SHARE * power[axis]
                    && greatestPowerAbove[axis][rate] > noisePower) {
                rate++;
            }
        }
        return SLOWEST_RATE_HZ * (1 << rate);
    }

    /** Returns whether the motion is so fast that it matters whether the jitter is the samples' or only the stamps'. */
    boolean isBlurredByJitter() {
        double jitter = timing.jitterVariance();
        boolean blurred = false;
        for (int axis = 0; axis < 3; axis++) {
            blurred |= jitter * stepPower[axis] > BLURRED_SHARE * power[axis]
                    && jitter * greatestStepPower[axis] > noisePower;
        }
        return blurred;
    }

    private void analyse() {
        long rows = timing.coveredRows() - rowsBefore;
        double rateHz = rows == 0 ? timing.rateHz() : rows / (timing.coveredSeconds() - secondsBefore);
        rowsBefore = timing.coveredRows();
        secondsBefore = timing.coveredSeconds();
        for (int axis = 0; axis < 3; axis++) {
            addPowers(axis);
            if (needsSpectrum) {
                transform();
                addSpectrum(axis, rateHz);
            }
        }
    }

    /** Takes the values, less their mean, under a Hann window. */
    private void addPowers(int axis) {
        double[] values = block[axis];
        double mean = 0;
        for (int i = 0; i < filled; i++) {
            mean += values[i];
        }
        mean /= filled;
        double sum = 0;
        double steps = 0;
        double previous = 0;
        for (int i = 0; i < filled; i++) {
            double cosine = COSINES[filled == BLOCK_ROWS ? i : i * BLOCK_ROWS / filled];
            double value = (values[i] - mean) * (1 - cosine) / 2;
            windowed[i] = value;
            sum += value * value;
            steps += (value - previous) * (value - previous);
            previous = value;
        }
        power[axis] += sum / HANN_POWER / filled;
        stepPower[axis] += steps / HANN_POWER / filled;
        greatestStepPower[axis] = Math.max(greatestStepPower[axis], steps / HANN_POWER / filled);
    }

    private void addSpectrum(int axis, double rateHz) {
        double sum = 0;
        int rate = RATES - 1;
        for (int line = BLOCK_ROWS / 2; line >= 0; line--) {
            // The window spreads a tone over two lines to either side.
            double lowestHz = rateHz * ((double) line / BLOCK_ROWS - 2.0 / filled);
            for (; rate >= 0 && lowestHz < SLOWEST_RATE_HZ * (1 << rate) / 2; rate--) {
                powerAbove[axis][rate] += sum;
                greatestPowerAbove[axis][rate] = Math.max(greatestPowerAbove[axis][rate], sum);
            }
            // Both halves of the spectrum.
            sum += (real[line] * real[line] + imaginary[line] * imaginary[line])
                    * (2 / HANN_POWER / filled / BLOCK_ROWS);
        }
    }

    /** A radix-2 FFT of the windowed values, padded with zeros. */
    private void transform() {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int i = 0; i < filled; i++) {
            real[Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(BLOCK_ROWS) + 1)] = windowed[i];
        }
        for (int half = 1; half < BLOCK_ROWS; half *= 2) {
            for (int k = 0; k < half; k++) {
                int angle = k * (BLOCK_ROWS / 2 / half);
                double cos = COSINES[angle];
                double sin = COSINES[angle + BLOCK_ROWS / 4];
                for (int even = k, odd = k + half; even < BLOCK_ROWS; even += 2 * half, odd += 2 * half) {
                    double re = real[odd] * cos - imaginary[odd] * sin;
                    double im = real[odd] * sin + imaginary[odd] * cos;
                    real[odd] = real[even] - re;
                    imaginary[odd] = imaginary[even] - im;
                    real[even] += re;
                    imaginary[even] += im;
                }
            }
        }
    }
}
