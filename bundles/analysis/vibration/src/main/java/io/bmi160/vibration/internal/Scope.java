package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the settings ask to be measured, at one of the driver's rates. Immutable. */
final class Scope {
    private static final int FEWEST_SAMPLES = 16;
    /** A slower tone cannot be told from the mean. */
    private static final int FEWEST_BAND_CYCLES = 2;
    /** A recording from a slow clock still has its nominal rate. */
    private static final double CLOCK_TOLERANCE = 1.05;

    final double nominalRateHz;
    final double recordedRateHz;
    final int samples;

    /** At the nominal rate, so that a hold time takes as many windows on a fast chip as on a slow one. */
    final long windowMillis;

    final Band band;
    final List<Band> bands;

    /** Above this the samples hold nothing of the motion. */
    private final double highestHz;

    /** {@code recordedRateHz} is that of a replayed recording, or infinite. */
    Scope(VibrationSettings settings, double nominalRateHz, double recordedRateHz) {
        this.nominalRateHz = nominalRateHz;
        this.recordedRateHz = recordedRateHz;
        highestHz = (recordedRateHz * CLOCK_TOLERANCE < nominalRateHz ? intendedHz(recordedRateHz) : nominalRateHz) / 2;
        samples = (int) Math.round(settings.windowSeconds * nominalRateHz);
        windowMillis = Math.round(1000.0 * samples / nominalRateHz);
        band = new Band(settings.bandLowHz, settings.bandHighHz == 0 ? highestHz : settings.bandHighHz);
        bands = settings.bands.list;
    }

    Optional<String> whyIdle() {
        if (nominalRateHz == 0) {
            return Optional.of("The accelerometer is off. Set accel.rate.hz above 0.");
        }
        Optional<String> unseen = whyTooHigh(band);
        if (!unseen.isPresent() && samples < FEWEST_SAMPLES) {
            return Optional.of(
                    "A window has fewer than " + FEWEST_SAMPLES + " samples. Raise accel.rate.hz or window.s.");
        }
        return unseen;
    }

    /** Returns why one of the numbered bands has no level. One from 0 Hz begins as low as the window allows. */
    Optional<String> whyUnseen(Band numbered) {
        double slowestHz = FEWEST_BAND_CYCLES * 1000.0 / windowMillis;
        if ((numbered.lowHz > 0 ? numbered.lowHz : numbered.highHz) < slowestHz) {
            return Optional.of(
                    "A window holds too few cycles of anything below " + ConfigValues.format(Shown.rounded(slowestHz))
                            + " Hz, but the band is " + numbered + " Hz. Raise window.s or the band.");
        }
        return whyTooHigh(numbered);
    }

    /** Returns a sentence for each numbered band that has no level. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < bands.size(); i++) {
            String name = "Band " + (i + 1);
            whyUnseen(bands.get(i)).ifPresent(why -> notes.add(name + " has no level. " + why));
        }
        return notes;
    }

    /** No two recordings at one of the chip's rates measure quite the same, yet a baseline must fit them all. */
    private static double intendedHz(double recordedRateHz) {
        double chipRateHz = 100 * Math.pow(2, Math.rint(Math.log(recordedRateHz / 100) / Math.log(2)));
        return recordedRateHz < chipRateHz * CLOCK_TOLERANCE && chipRateHz < recordedRateHz * CLOCK_TOLERANCE
                ? chipRateHz
                : Shown.rounded(recordedRateHz);
    }

    private Optional<String> whyTooHigh(Band wanted) {
        if (highestHz < nominalRateHz / 2
                && (wanted.lowHz >= highestHz || wanted.highHz > highestHz * CLOCK_TOLERANCE)) {
            return Optional.of("The replayed recording has " + ConfigValues.format(2 * highestHz)
                    + " rows a second and so nothing above " + ConfigValues.format(highestHz)
                    + " Hz, but the band reaches "
                    + ConfigValues.format(Math.max(wanted.lowHz, wanted.highHz))
                    + " Hz. Record faster or lower the band.");
        }
        return wanted.whyUnseen(nominalRateHz);
    }
}
