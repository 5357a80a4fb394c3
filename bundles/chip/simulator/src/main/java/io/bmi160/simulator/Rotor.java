package io.bmi160.simulator;

import io.bmi160.simulator.motion.SpeedProfile;
import java.util.Arrays;

/**
 * Lying face up on a machine with an unbalanced rotor, whose housing runs round an ellipse once a turn. Each amplitude is
 * the peak along x at the rated speed, and goes with the square of the speed; y gets half of it and z a quarter. Immutable.
 */
public final class Rotor implements Motion {
    /** A fault that grows. */
    public enum Fault {
        /** The machine stays as it is. */
        NONE,
        /** The vibration at the shaft's speed grows. */
        UNBALANCE,
        /** Knocks come 3.57 times a turn and make the housing ring at 520 Hz. */
        BEARING
    }

    private static final double MOST_GROWTH = 16;
    private static final double KNOCKS_PER_TURN = 3.57;
    private static final double RING_HZ = 520;
    private static final double RING_SECONDS = 0.003;

    private final double ratedHz;
    private final double amplitudeMps2;
    private final SpeedProfile profile;
    private final double[] harmonics;
    private final Fault fault;
    private final double faultStartSeconds;
    private final double doublingSeconds;

    private Rotor(
            double ratedHz,
            double amplitudeMps2,
            SpeedProfile profile,
            double[] harmonics,
            Fault fault,
            double faultStartSeconds,
            double doublingSeconds) {
        this.ratedHz = ratedHz;
        this.amplitudeMps2 = amplitudeMps2;
        this.profile = profile;
        this.harmonics = harmonics;
        this.fault = fault;
        this.faultStartSeconds = faultStartSeconds;
        this.doublingSeconds = doublingSeconds;
    }

    /**
     * Returns a healthy machine that turns at its rated speed, and shakes only at that frequency.
     *
     * @throws IllegalArgumentException if a number is negative or not finite
     */
    public static Rotor of(double ratedHz, double amplitudeMps2) {
        if (!(ratedHz >= 0 && amplitudeMps2 >= 0 && Double.isFinite(ratedHz + amplitudeMps2))) {
            throw new IllegalArgumentException("A machine needs a finite frequency and amplitude of 0 or more, not "
                    + ratedHz + " Hz and " + amplitudeMps2 + " m/s²");
        }
        return new Rotor(ratedHz, amplitudeMps2, new SpeedProfile(0, 100), new double[0], Fault.NONE, 0, 1);
    }

    /**
     * Makes the speed follow pairs of a time in seconds and a percentage of the rated speed. It ramps from each to the
     * next, and begins again after the last.
     *
     * @throws IllegalArgumentException unless the times begin at 0 and do not fall, and the speeds are 0 to 200
     */
    public Rotor withProfile(double... secondsAndPercent) {
        SpeedProfile next = new SpeedProfile(secondsAndPercent);
        return new Rotor(ratedHz, amplitudeMps2, next, harmonics, fault, faultStartSeconds, doublingSeconds);
    }

    /**
     * Adds vibration at twice the speed, three times and so on, each as a multiple of the amplitude.
     *
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public Rotor withHarmonics(double... shares) {
        if (!Arrays.stream(shares).allMatch(share -> share >= 0 && Double.isFinite(share))) {
            throw new IllegalArgumentException("Harmonics are finite and 0 or more, not " + Arrays.toString(shares));
        }
        return new Rotor(ratedHz, amplitudeMps2, profile, shares.clone(), fault, faultStartSeconds, doublingSeconds);
    }

    /**
     * Makes a fault grow from a time on, until it is 16 times the amplitude. After the doubling time an unbalance has
     * doubled, and a bearing's knocks are as high as the amplitude.
     *
     * @throws IllegalArgumentException if the start is negative, or the doubling time is not positive
     */
    public Rotor withFault(Fault growing, double startSeconds, double doublingTimeSeconds) {
        if (!(startSeconds >= 0 && doublingTimeSeconds > 0)) {
            throw new IllegalArgumentException("A fault needs a start of 0 or more and a doubling time above 0, not "
                    + startSeconds + " s and " + doublingTimeSeconds + " s");
        }
        return new Rotor(ratedHz, amplitudeMps2, profile, harmonics, growing, startSeconds, doublingTimeSeconds);
    }

    @Override
    public void acceleration(double seconds, double[] mps2) {
        double share = profile.share(seconds);
        double turns = ratedHz * profile.ratedSeconds(seconds);
        double angle = 2 * Math.PI * (turns - Math.floor(turns));
        double growth = fault == Fault.NONE || seconds <= faultStartSeconds
                ? 1
                : Math.min(MOST_GROWTH, Math.pow(2, (seconds - faultStartSeconds) / doublingSeconds));
        double unbalance = fault == Fault.UNBALANCE ? growth : 1;
        double along = unbalance * Math.sin(angle);
        double across = unbalance * Math.cos(angle);
        for (int i = 0; i < harmonics.length; i++) {
            along += harmonics[i] * Math.sin((i + 2) * angle);
            across += harmonics[i] * Math.cos((i + 2) * angle);
        }
        if (fault == Fault.BEARING && share * ratedHz > 0) {
            double knocks = KNOCKS_PER_TURN * turns;
            double sinceSeconds = (knocks - Math.floor(knocks)) / (KNOCKS_PER_TURN * ratedHz * share);
            double ring = Math.exp(-sinceSeconds / RING_SECONDS) * Math.sin(2 * Math.PI * RING_HZ * sinceSeconds);
            along += (growth - 1) * ring;
            across += (growth - 1) * ring;
        }
        double peakMps2 = amplitudeMps2 * share * share;
        mps2[0] = peakMps2 * along;
        mps2[1] = peakMps2 / 2 * across;
        mps2[2] = GRAVITY_MPS2 + mps2[0] / 4;
    }
}
