package io.bmi160.vibration.internal.condition;

import io.bmi160.vibration.internal.settings.VibrationSettings;

/** Keeps the diagnosis of a standing warning or alarm, and changes it only when there is news. Not thread-safe. */
final class DiagnosisTracker {
    private static final double GROWTH = 1.25;

    private Diagnosis kept;
    private long contraryMillis;

    DiagnosisTracker(Diagnosis stored) {
        kept = stored;
    }

    Diagnosis diagnosis() {
        return kept;
    }

    void forget() {
        kept = Diagnosis.UNRECORDED;
    }

    /** Takes the diagnosis of a window whose levels bear the standing verdict out. */
    void take(Diagnosis next, long millis, VibrationSettings settings) {
        boolean isOther = next.finding != kept.finding;
        contraryMillis = isOther && next.isSure ? contraryMillis + millis : 0;
        boolean isNews = isOther
                ? contraryMillis >= Math.max(Trend.FEWEST_WINDOWS * millis, Math.round(settings.holdSeconds * 1000))
                : next.isSure && next.ratio >= GROWTH * kept.ratio;
        if (isNews || next.severity != kept.severity || (next.isSure && !kept.isSure)) {
            kept = next;
            contraryMillis = 0;
        }
    }
}
