package io.bmi160.vibration.internal.window;

import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Band;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.speed.SpeedRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the settings ask to be measured, at one sample rate. Immutable. */
public final class WindowSpec {
    private static final int FEWEST_SAMPLES = 16;
    /** A slower tone cannot be told from the mean. */
    private static final int FEWEST_BAND_CYCLES = 2;
    /** A recording from a slow clock still has its nominal rate. */
    private static final double CLOCK_TOLERANCE = 1.05;

    /** For the samples, the taper, a transform of up to twice their number, and a few results. */
    private static final long BYTES_PER_SAMPLE = 120;

    public final double nominalRateHz;
    /** That of the recording which a simulated chip replays, or infinite. */
    public final double sourceRateHz;
    /** Whether the samples are a file's own rows. No key of the driver has a say then, and they need hold no noise. */
    final boolean isFromFile;

    public final int samples;

    /** At the nominal rate, so that a hold time takes as many windows on a fast chip as on a slow one. */
    public final long windowMillis;

    final Band band;
    public final List<Band> bands;

    /** Above this the samples hold nothing of the motion. */
    final double highestHz;

    public final Optional<SpeedRange> speeds;
    private final Optional<String> speedNote;

    public WindowSpec(VibrationSettings settings, double nominalRateHz, double rateHz, Optional<SensorStatus> sensor) {
        this.nominalRateHz = nominalRateHz;
        sourceRateHz = sensor.map(status -> status.stream(StreamType.ACCEL).sourceRateHz())
                .orElse(OptionalDouble.empty())
                .orElse(Double.POSITIVE_INFINITY);
        isFromFile = sensor.filter(status ->
                        status.state() == SensorState.RUNNING && !status.chip().isPresent())
                .isPresent();
        highestHz = (sourceRateHz * CLOCK_TOLERANCE < nominalRateHz ? intendedHz(sourceRateHz) : nominalRateHz) / 2;
        // A file that is as long as a window must fill one, though its nominal rate is rounded up.
        double countedHz = isFromFile && rateHz > 0 ? Math.min(rateHz, nominalRateHz) : nominalRateHz;
        samples = (int) Math.round(settings.windowSeconds * countedHz);
        windowMillis = Math.round(1000.0 * samples / countedHz);
        band = new Band(settings.bandLowHz, settings.bandHighHz == 0 ? highestHz : settings.bandHighHz);
        bands = settings.bands.list;
        speeds = settings.speeds;
        speedNote = settings.speedNote;
    }

    public Optional<String> whyIdle() {
        if (nominalRateHz == 0) {
            return Optional.of(
                    isFromFile
                            ? "The recording has no acceleration. Give one that has."
                            : "The accelerometer is off. Set accel.rate.hz above 0.");
        }
        Optional<String> tooHigh = whyTooHigh(band);
        if (tooHigh.isPresent()) {
            return tooHigh.map(why -> why + " Its keys are band.low.hz and band.high.hz.");
        }
        tooHigh = speeds.flatMap(range -> whyTooHigh(new Band(range.lowHz, range.highHz)));
        if (tooHigh.isPresent()) {
            return tooHigh.map(why -> why + " That band is the shaft's, from speed.min.rpm and speed.max.rpm.");
        }
        if (samples < FEWEST_SAMPLES) {
            return Optional.of("A window has fewer than " + FEWEST_SAMPLES + " samples. Raise "
                    + (isFromFile ? "window.s, or record faster." : "accel.rate.hz or window.s."));
        }
        return samples * BYTES_PER_SAMPLE > Runtime.getRuntime().maxMemory() / 2
                ? Optional.of("A window of " + samples
                        + " samples does not fit the heap. Lower window.s, or raise Java's -Xmx.")
                : Optional.empty();
    }

    /** Returns why one of the numbered bands has no level. One from 0 Hz begins as low as the window allows. */
    public Optional<String> whyNoLevel(Band numbered) {
        double slowestHz = FEWEST_BAND_CYCLES * 1000.0 / windowMillis;
        if ((numbered.lowHz > 0 ? numbered.lowHz : numbered.highHz) < slowestHz) {
            return Optional.of("A window holds too few cycles of anything below "
                    + ConfigValues.format(Numbers.rounded(slowestHz)) + " Hz, but the band is " + numbered
                    + " Hz. Raise window.s or the band.");
        }
        return whyTooHigh(numbered);
    }

    /** Returns a sentence for each numbered band that has no level, and for half a range of speeds. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < bands.size(); i++) {
            String name = "Band " + (i + 1);
            whyNoLevel(bands.get(i)).ifPresent(why -> notes.add(name + " has no level. " + why));
        }
        speedNote.ifPresent(notes::add);
        return notes;
    }

    /** No two recordings at one of the chip's rates measure quite the same, yet a baseline must fit them all. */
    private static double intendedHz(double sourceRateHz) {
        double chipRateHz = 100 * Math.pow(2, Math.rint(Math.log(sourceRateHz / 100) / Math.log(2)));
        return sourceRateHz < chipRateHz * CLOCK_TOLERANCE && chipRateHz < sourceRateHz * CLOCK_TOLERANCE
                ? chipRateHz
                : Numbers.rounded(sourceRateHz);
    }

    /** It goes by the nominal rate, so that the answer does not change with the sensor's clock. */
    private Optional<String> whyTooHigh(Band wanted) {
        boolean isLimitedByRecording = isFromFile || highestHz < nominalRateHz / 2;
        double tolerance = isLimitedByRecording ? CLOCK_TOLERANCE : 1;
        if (wanted.lowHz < highestHz && wanted.highHz <= highestHz * tolerance) {
            return Optional.empty();
        }
        String rate = ConfigValues.format(2 * highestHz);
        return Optional.of((isLimitedByRecording
                        ? "The recording has " + rate + " rows a second and so nothing above "
                        : "At accel.rate.hz = " + rate + " the samples hold nothing above ")
                + ConfigValues.format(highestHz) + " Hz, but the band "
                + (wanted.lowHz < wanted.highHz ? "is " + wanted : "begins at " + ConfigValues.format(wanted.lowHz))
                + " Hz. " + (isLimitedByRecording ? "Record faster" : "Raise the rate") + " or lower the band.");
    }
}
