package io.bmi160.vibration.internal.window;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.signal.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tones that stand out of a window's spectrum, on all axes together. They tell a change of speed from a repair
 * without knowing which of them is the shaft's: a repair shrinks or removes tones, and a change of speed moves them.
 * Immutable.
 */
public final class Peaks {
    private static final int MOST = 32;
    private static final int FLOOR_BINS = 21;
    /** Times the power of the floor around it. Noise reaches the first now and then, and the second hardly ever. */
    private static final double FAINT = 3;

    private static final double CLEAR = 12;
    /** Of the strongest tone's velocity. */
    private static final double MAIN_SHARE = 0.2;
    /** More than a motor's slip changes with its load. It changes an unbalance by less than the usual hysteresis. */
    private static final double SAME_FREQUENCY = 0.025;
    /** A tone that is so much stronger than before is another one, which has moved there. */
    private static final double MOST_GROWTH = 4;

    private static final class Peak {
        final double hz;
        final double mmps;
        final boolean isClear;

        Peak(double hz, double mmps, boolean isClear) {
            this.hz = hz;
            this.mmps = mmps;
            this.isClear = isClear;
        }

        boolean isAt(double otherHz) {
            return isSameFrequency(hz, otherHz);
        }
    }

    /** The lowest frequency first. */
    private final List<Peak> peaks;

    private Peaks(List<Peak> peaks) {
        this.peaks = peaks;
    }

    public static Peaks of(Window window) {
        double[] power = window.squaredSpectrum();
        double linesPerBin = 1 / window.durationSeconds() / window.spectrumStepHz();
        int reach = (int) Math.ceil(Spectrum.TONE_BINS * linesPerBin);
        int floorLines = Math.min(power.length, (int) (FLOOR_BINS * linesPerBin));
        List<Peak> found = new ArrayList<>();
        // It looks below the band too, where a slow shaft may be.
        double fromHz = Math.max(VibrationSettings.FEWEST_CYCLES / window.durationSeconds(), window.bandLowHz() / 2);
        for (int line = (int) (fromHz / window.spectrumStepHz()); line < power.length - 1; line++) {
            if (Spectrum.isHighest(power, line, reach)) {
                double prominence = power[line] / median(power, line, floorLines);
                double hz = (line + Spectrum.topOffset(power, line)) * window.spectrumStepHz();
                if (prominence >= FAINT) {
                    found.add(new Peak(hz, Math.sqrt(power[line]) * Spectrum.mmpsPerMps2(hz), prominence >= CLEAR));
                }
            }
        }
        if (found.stream().noneMatch(peak -> peak.isClear)) {
            found.clear();
        }
        // By displacement, so that the many high tones of a bad bearing do not crowd out the shaft's.
        return new Peaks(found.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.mmps / peak.hz))
                .limit(MOST)
                .sorted(Comparator.comparingDouble(peak -> peak.hz))
                .collect(Collectors.toList()));
    }

    /** Reads what {@link #toString} wrote. */
    public static Peaks parse(String text) {
        return new Peaks(Stream.of(text.split(" "))
                .map(pair -> pair.split(":", -1))
                .filter(pair -> pair.length == 2)
                .map(pair -> new Peak(Numbers.parse(pair[0]), Numbers.parse(pair[1]), true))
                .collect(Collectors.toList()));
    }

    public static boolean isSameFrequency(double hz, double otherHz) {
        return Math.abs(hz - otherHz) <= SAME_FREQUENCY * otherHz;
    }

    public boolean isEmpty() {
        return peaks.isEmpty();
    }

    public boolean has(double hz) {
        return peaks.stream().anyMatch(peak -> peak.isAt(hz));
    }

    public boolean hasMain(double hz) {
        return main().anyMatch(peak -> peak.isAt(hz));
    }

    /** Returns the tone with the highest velocity, or NaN. */
    public double strongestHz() {
        return peaks.stream()
                .max(Comparator.comparingDouble(peak -> peak.mmps))
                .map(peak -> peak.hz)
                .orElse(Double.NaN);
    }

    /** Returns the lowest of the main tones, or NaN. */
    public double lowestHz() {
        return main().mapToDouble(peak -> peak.hz).findFirst().orElse(Double.NaN);
    }

    /**
     * Returns whether the lowest main tone was there before. So must the next have been if it is below the one that was
     * strongest, since the lowest may be a neighbour's. Higher ones are left out, since a fault can mask them.
     */
    public boolean wereAmong(Peaks earlier) {
        double upToHz = Math.max(lowestHz(), earlier.strongestHz());
        return !Double.isNaN(upToHz)
                && main().limit(2)
                        .filter(peak -> peak.hz <= upToHz)
                        .allMatch(peak -> earlier.peaks.stream()
                                .anyMatch(old -> old.isAt(peak.hz) && peak.mmps <= MOST_GROWTH * old.mmps));
    }

    /** Returns pairs of Hz and mm/s, such as {@code 49.6:8.63 300.1:1.19}. */
    @Override
    public String toString() {
        return peaks.stream().map(peak -> text(peak.hz) + ":" + text(peak.mmps)).collect(Collectors.joining(" "));
    }

    private Stream<Peak> main() {
        double mostMmps = peaks.stream()
                .filter(peak -> peak.isClear)
                .mapToDouble(peak -> peak.mmps)
                .max()
                .orElse(0);
        return peaks.stream().filter(peak -> peak.isClear && peak.mmps >= MAIN_SHARE * mostMmps);
    }

    private static String text(double value) {
        return ConfigValues.format(Math.round(value * 1000) / 1000.0);
    }

    private static double median(double[] power, int around, int lines) {
        int first = Math.max(0, Math.min(around - lines / 2, power.length - lines));
        double[] sorted = Arrays.copyOfRange(power, first, first + lines);
        Arrays.sort(sorted);
        return sorted[lines / 2];
    }
}
