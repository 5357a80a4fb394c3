package io.bmi160.vibration.internal.speed;

import java.util.List;
import java.util.function.Predicate;

/**
 * A tone that may be the shaft's, with what speaks for it: how far it stands out, its harmonics, and knocks that repeat
 * at its frequency. Immutable.
 */
final class Candidate {
    static final int HARMONICS = 8;
    static final int KNOCK_HARMONICS = 4;
    /** Noise does not gather this much evidence. */
    static final double CREDIBLE_DB = 10;

    private static final double SURE_DB = 20;
    /** A harmonic is exact. A bearing's line lies a percent or two beside it, and must not count. */
    private static final double HARMONIC_TOLERANCE = 0.003;
    /** Knocks come from parts that slip. */
    private static final double KNOCK_TOLERANCE = 0.02;

    private static final double TOLERANCE_BINS = 0.4;
    /** The knocks' spectrum is of one signal and not of three, so its noise stands out further. */
    private static final double KNOCK_NOISE_DB = 3;
    /** A rich spectrum has a line near any multiple, which must not make a shaft of a faint one. */
    private static final double MOST_SUPPORT = 4;
    /** So near to a whole multiple, a line may well be driven by the lower one. */
    private static final double MULTIPLE_TOLERANCE = 0.03;
    /** By this factor the shaft must outweigh an unrelated line. */
    private static final double MARGIN = 1.5;
    /** By this factor velocity alone decides. */
    private static final double MUCH_STRONGER = 2;
    /** Of another line's velocity: one with this much is no side effect of it. */
    private static final double MAJOR_SHARE = 0.3;
    /** Looseness makes up to this much at half the shaft's speed. */
    private static final double HALF_ORDER_SHARE = 0.15;
    /** No shaft has so little beside its own harmonic, or beside hum. */
    private static final double NEGLIGIBLE_SHARE = 0.05;
    /** No hum is this strong. */
    private static final double MOST_HUM_MMPS = 10;

    final Tone tone;
    final double evidenceDb;
    /** How clearly knocks repeat at its frequency. */
    private final double knocksDb;
    /** By order, from 1. */
    private final double[] supportDb = new double[HARMONICS + 1];

    Candidate(Tone tone, List<Tone> tones, List<Tone> knocks, double binHz) {
        this.tone = tone;
        // Hum is there at any speed, so it speaks for no other line.
        Predicate<Tone> counts = harmonic -> tone.isOnMains || !harmonic.isOnMains;
        double allKnocksDb = 0;
        for (int order = 1; order <= HARMONICS; order++) {
            double hz = order * tone.hz;
            double db = 0;
            if (order > 1) {
                db += strongestDb(tones, counts, hz, HARMONIC_TOLERANCE * hz + TOLERANCE_BINS * binHz);
            }
            if (order <= KNOCK_HARMONICS) {
                double knockDb = strongestDb(knocks, knock -> true, hz, KNOCK_TOLERANCE * hz + TOLERANCE_BINS * binHz);
                db += Math.max(0, knockDb - KNOCK_NOISE_DB);
                allKnocksDb += Math.max(0, knockDb - KNOCK_NOISE_DB) / Math.sqrt(order);
            }
            supportDb[order] = db / Math.sqrt(order);
        }
        knocksDb = allKnocksDb;
        evidenceDb = evidenceDbWithout(0);
    }

    /** Returns whether this, and not the other, is the shaft's. In doubt, neither beats the other. */
    boolean beats(Candidate other) {
        double share = other.tone.mmps / tone.mmps;
        if (mayBeHum() && other.contestsHum(this)) {
            return false;
        }
        if (other.mayBeHum() && evidenceDbBeside(other) >= SURE_DB && 1 / share >= MAJOR_SHARE) {
            return true;
        }
        if (orderOf(other) > 0) {
            return beatsMultiple(other);
        }
        int order = other.orderOf(this);
        if (order > 0 && other.evidenceDbBeside(this) >= CREDIBLE_DB) {
            return share < (order == 2 ? HALF_ORDER_SHARE : NEGLIGIBLE_SHARE);
        }
        // A shaft's velocity is not far below that of a slower line, whatever speaks for it.
        if (other.tone.hz < tone.hz ? other.isMuchStrongerThan(this) : isMuchStrongerThan(other)) {
            return other.tone.hz > tone.hz;
        }
        // Vanes and a bearing's line have harmonics and knocks too, so these do not decide against a slower line.
        if (other.tone.hz < tone.hz && share >= MAJOR_SHARE && other.contestsFaster(this)) {
            return order == 0 && isMuchStrongerThan(other);
        }
        // Chance can give a faint line harmonics, so it does not win against the knocks.
        boolean isContradicted = tone.evidenceDb < CREDIBLE_DB && share >= 0.5 && other.knocksDb > knocksDb;
        return !isContradicted && evidenceDb >= MARGIN * share * other.evidenceDbBeside(this);
    }

    /** Returns whether this line, which lies outside the range of speeds, is more likely the shaft's than one within it. */
    boolean overrules(Candidate inRange) {
        double share = tone.mmps / inRange.tone.mmps;
        if (orderOf(inRange) > 0) {
            return evidenceDbBeside(inRange) >= SURE_DB && share >= MAJOR_SHARE;
        }
        return !tone.isOnMains && evidenceDb >= SURE_DB && inRange.evidenceDb < SURE_DB && 1 / share < MAJOR_SHARE;
    }

    /** Returns whether a slower line of this velocity would be the likelier shaft, even if it were faint. */
    boolean yieldsTo(double slowerMmps) {
        return slowerMmps > (tone.evidenceDb >= CREDIBLE_DB ? MUCH_STRONGER : 1) * tone.mmps;
    }

    /** Returns whether it is faint, and has no part in knocks that are clear. It may be a neighbour's then. */
    boolean isBeliedBy(List<Tone> knocks) {
        return tone.evidenceDb < CREDIBLE_DB / 2
                && knocksDb < CREDIBLE_DB / 2
                && knocks.stream().anyMatch(knock -> knock.evidenceDb - KNOCK_NOISE_DB >= CREDIBLE_DB / 2);
    }

    /** Chance puts some faint line near a fraction of any shaft's, so such a one must be the stronger. */
    private boolean beatsMultiple(Candidate multiple) {
        if (isMuchStrongerThan(multiple) && tone.evidenceDb >= Math.min(CREDIBLE_DB / 2, multiple.tone.evidenceDb)) {
            return true;
        }
        double leastShare = tone.evidenceDb >= CREDIBLE_DB ? MAJOR_SHARE : 1;
        return evidenceDbBeside(multiple) >= CREDIBLE_DB && tone.mmps >= leastShare * multiple.tone.mmps;
    }

    /** One at a fraction of the other's frequency needs less evidence, but more than a flicker if the other is sure. */
    private boolean contestsFaster(Candidate faster) {
        return orderOf(faster) == 0
                ? evidenceDb >= SURE_DB
                : evidenceDb >= CREDIBLE_DB && (tone.evidenceDb >= CREDIBLE_DB / 2 || faster.tone.evidenceDb < SURE_DB);
    }

    private boolean mayBeHum() {
        return tone.isOnMains && tone.mmps < MOST_HUM_MMPS;
    }

    /** Hum has harmonics too, so they cannot decide against this line. The surer it is, the less velocity it needs. */
    private boolean contestsHum(Candidate hum) {
        double share = tone.mmps / hum.tone.mmps;
        double besideDb = evidenceDbBeside(hum);
        return (tone.evidenceDb >= SURE_DB && share > NEGLIGIBLE_SHARE)
                || (tone.evidenceDb >= CREDIBLE_DB && besideDb >= SURE_DB && share > HALF_ORDER_SHARE)
                || (besideDb >= CREDIBLE_DB && share >= MAJOR_SHARE)
                || (besideDb >= CREDIBLE_DB / 2 && share >= 1);
    }

    private boolean isMuchStrongerThan(Candidate other) {
        return tone.mmps > MUCH_STRONGER * other.tone.mmps && (1 + MOST_SUPPORT) * tone.evidenceDb >= CREDIBLE_DB;
    }

    /** Returns which multiple of this the other is, or 0 for none. */
    private int orderOf(Candidate other) {
        double ratio = other.tone.hz / tone.hz;
        int order = (int) Math.round(ratio);
        return order >= 2 && Math.abs(ratio / order - 1) < MULTIPLE_TOLERANCE ? order : 0;
    }

    /** Returns the evidence that the other does not explain as well. */
    private double evidenceDbBeside(Candidate other) {
        return evidenceDbWithout(orderOf(other));
    }

    private double evidenceDbWithout(int sharedOrder) {
        double db = 0;
        for (int order = 1; order <= HARMONICS; order++) {
            db += sharedOrder > 0 && order % sharedOrder == 0 ? 0 : supportDb[order];
        }
        return tone.evidenceDb + Math.min(db, MOST_SUPPORT * tone.evidenceDb);
    }

    private static double strongestDb(List<Tone> tones, Predicate<Tone> counts, double hz, double toleranceHz) {
        double db = 0;
        for (Tone other : tones) {
            if (Math.abs(other.hz - hz) < toleranceHz && counts.test(other)) {
                db = Math.max(db, other.evidenceDb);
            }
        }
        return db;
    }
}
