package io.bmi160.vibration.internal.signal;

/** A radix-2 transform. It is our own since the libraries are megabytes, no bundles, or not for Java 8. */
public final class Fft {
    public final int size;

    private final double[] cosines;
    private final double[] sines;

    /** Takes the smallest power of two that holds the samples, of which there are at least two. */
    public Fft(int samples) {
        size = Integer.highestOneBit(samples - 1) * 2;
        cosines = new double[size / 2];
        sines = new double[size / 2];
        for (int i = 0; i < size / 2; i++) {
            cosines[i] = Math.cos(2 * Math.PI * i / size);
            sines[i] = -Math.sin(2 * Math.PI * i / size);
        }
    }

    /** Transforms in place, without scaling. */
    public void transform(double[] real, double[] imaginary) {
        int shift = Integer.numberOfLeadingZeros(size) + 1;
        for (int i = 0; i < size; i++) {
            int mirrored = Integer.reverse(i) >>> shift;
            if (mirrored > i) {
                swap(real, i, mirrored);
                swap(imaginary, i, mirrored);
            }
        }
        for (int half = 1; half < size; half *= 2) {
            int stride = size / (2 * half);
            for (int start = 0; start < size; start += 2 * half) {
                for (int k = 0; k < half; k++) {
                    int even = start + k;
                    int odd = even + half;
                    double turnedReal = real[odd] * cosines[k * stride] - imaginary[odd] * sines[k * stride];
                    double turnedImaginary = real[odd] * sines[k * stride] + imaginary[odd] * cosines[k * stride];
                    real[odd] = real[even] - turnedReal;
                    imaginary[odd] = imaginary[even] - turnedImaginary;
                    real[even] += turnedReal;
                    imaginary[even] += turnedImaginary;
                }
            }
        }
    }

    private static void swap(double[] values, int first, int second) {
        double kept = values[first];
        values[first] = values[second];
        values[second] = kept;
    }
}
