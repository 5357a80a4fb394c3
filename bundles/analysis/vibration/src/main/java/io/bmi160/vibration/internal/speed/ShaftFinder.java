package io.bmi160.vibration.internal.speed;

import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.signal.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Finds the shaft's line in each window. It must be there itself, and beat every other line in the range of speeds:
 * see {@link Candidate}. Not thread-safe.
 */
public final class ShaftFinder {
    /** Noise never stands out this far, so such a line shows that something turns. */
    private static final double CLEAR_DB = 12;
    /** A speed is given only if its standard error is below this share. */
    private static final double MOST_ERROR = 0.01;
    /** A line up to this many times the top speed may show that the range is set too low. */
    private static final double BEYOND_RANGE = 2;

    private static final int MOST_FOLLOWED_WINDOWS = 3;

    private final SpeedRange range;
    private final Spectrum spectrum;
    private final double[] envelope;
    private final SpeedChange change = new SpeedChange();
    private Optional<Tone> lastSure = Optional.empty();
    private long doubtfulWindows;

    /** It uses the spectrum as its scratch space. */
    public ShaftFinder(SpeedRange range, Spectrum spectrum, int samples) {
        this.range = range;
        this.spectrum = spectrum;
        envelope = new double[samples];
    }

    /** Takes the next window's samples without their mean, and their RMS spectra. */
    public Shaft find(double[][] mps2, float[][] spectraMps2, double rateHz) {
        double binHz = rateHz / envelope.length;
        List<Tone> knocks = knocks(mps2, rateHz, binHz);
        List<Tone> tones = Tone.find(spectraMps2, spectrum.stepHz(), binHz, (Candidate.HARMONICS + 1) * range.highHz);
        List<Candidate> inRange = new ArrayList<>();
        List<Candidate> outside = new ArrayList<>();
        for (Tone tone : tones) {
            if (tone.hz <= BEYOND_RANGE * range.highHz) {
                (range.holds(tone.hz) ? inRange : outside).add(new Candidate(tone, tones, knocks, binHz));
            }
        }
        Optional<Candidate> shaft = inRange.stream()
                .filter(one -> one.evidenceDb >= Candidate.CREDIBLE_DB && !one.isBeliedBy(knocks))
                .filter(one -> inRange.stream().allMatch(other -> other.equals(one) || one.beats(other)))
                .findFirst();
        Optional<String> doubt =
                shaft.isPresent() ? whyDoubtful(shaft.get(), outside, spectraMps2, binHz) : whyNone(inRange);
        Optional<Tone> line = doubt.isPresent() ? followed(inRange, binHz) : shaft.map(found -> found.tone);
        doubtfulWindows = doubt.isPresent() ? doubtfulWindows + 1 : 0;
        if (!doubt.isPresent() || !line.isPresent()) {
            lastSure = line;
        }
        if (!line.isPresent()) {
            change.skip();
            return Shaft.unknown("The speed is in doubt: " + doubt.get(), atTopSpeedMps2(tones));
        }
        return change.take(line.get().placedBy(tones, Candidate.HARMONICS, binHz), mps2, rateHz, atTopSpeedMps2(tones));
    }

    /** Noise makes a rival now and then. So the shaft's line is followed through a short doubt, if it stays as it was. */
    private Optional<Tone> followed(List<Candidate> inRange, double binHz) {
        return lastSure.filter(sure -> doubtfulWindows < MOST_FOLLOWED_WINDOWS)
                .flatMap(sure -> inRange.stream()
                        .map(one -> one.tone)
                        .filter(tone -> tone.resembles(sure, binHz))
                        .findFirst());
    }

    /** Returns the frequencies at which the high-frequency vibration swells. Neither hum nor a neighbour's tone makes it. */
    private List<Tone> knocks(double[][] mps2, double rateHz, double binHz) {
        for (int i = 1; i < envelope.length - 1; i++) {
            double squares = 0;
            for (double[] axis : mps2) {
                double highPassed = axis[i - 1] - 2 * axis[i] + axis[i + 1];
                squares += highPassed * highPassed;
            }
            envelope[i] = Math.sqrt(squares);
        }
        spectrum.take(envelope, rateHz);
        double upToHz = (Candidate.KNOCK_HARMONICS + 1) * range.highHz;
        return Tone.find(new float[][] {spectrum.linesMps2()}, spectrum.stepHz(), binHz, upToHz);
    }

    private Optional<String> whyDoubtful(
            Candidate shaft, List<Candidate> outside, float[][] spectraMps2, double binHz) {
        // It could be a harmonic of a slower shaft whose own line is lost in the noise.
        double slowestHz = shaft.tone.hz / Math.max(1, Math.floor(shaft.tone.hz / range.lowHz));
        double hiddenMmps = Tone.faintestMmps(spectraMps2, spectrum.stepHz(), binHz, slowestHz);
        boolean mayHideSlower = slowestHz < shaft.tone.hz && shaft.yieldsTo(hiddenMmps);
        if (mayHideSlower || shaft.tone.errorBins() * binHz > MOST_ERROR * shaft.tone.hz) {
            return Optional.of("the line near " + Numbers.rpm(shaft.tone.hz) + " is too faint. Raise window.s.");
        }
        return outside.stream()
                .filter(other -> other.overrules(shaft))
                .findFirst()
                .map(other -> "the shaft may turn at " + Numbers.rpm(other.tone.hz) + ", outside " + range
                        + ". Check speed.min.rpm and speed.max.rpm.");
    }

    private Optional<String> whyNone(List<Candidate> inRange) {
        List<String> likeliest = inRange.stream()
                .filter(one -> one.evidenceDb >= Candidate.CREDIBLE_DB)
                .sorted(Comparator.comparingDouble(one -> -one.evidenceDb * one.tone.mmps))
                .limit(2)
                .map(one -> Numbers.rpm(one.tone.hz))
                .collect(Collectors.toList());
        return Optional.of(
                likeliest.size() < 2
                        ? "no line from " + range
                                + " stands out. Check speed.min.rpm and speed.max.rpm, or raise window.s."
                        : "it may be " + String.join(" or ", likeliest) + ". Narrow speed.min.rpm and speed.max.rpm.");
    }

    /** The acceleration of an unbalance goes with the square of the speed. */
    private double atTopSpeedMps2(List<Tone> tones) {
        return tones.stream()
                .filter(tone -> tone.evidenceDb + Tone.FAINT_DB >= CLEAR_DB && range.holds(tone.hz))
                .mapToDouble(tone -> tone.mps2 * Math.pow(range.highHz / tone.hz, 2))
                .max()
                .orElse(0);
    }
}
