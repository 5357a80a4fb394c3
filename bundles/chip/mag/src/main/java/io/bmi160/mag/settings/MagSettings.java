package io.bmi160.mag.settings;

import io.bmi160.mag.MagPreset;
import io.bmi160.mag.bmm150.Bmm150;
import io.bmi160.mag.bmm150.Repetitions;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One magnetometer's configuration. Immutable. */
public final class MagSettings {
    public static final String PID = "io.bmi160.mag";
    public static final Part<MagSettings> PART = new Part<>(
            PID,
            "BMI160 magnetometer",
            "A magnetometer on a BMI160's secondary interface, or the one inside a BMX160.",
            MagSettings::new);

    private static final List<Double> RATES_HZ =
            Arrays.asList(0.0, 0.78125, 1.5625, 3.125, 6.25, 12.5, 25.0, 50.0, 100.0, 200.0, 400.0, 800.0);
    private static final Pattern MODEL_NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");

    public final String sensor;
    public final double rateHz;
    public final String model;
    /** May be {@link Address#AUTO}. */
    public final int address;

    public final MagPreset preset;
    public final AxisMap axes;

    /** Reads every key. What is wrong is noted in {@code values}. */
    public MagSettings(ConfigValues values) {
        sensor = values.sensor("The driver with this sensor name streams the magnetometer.");
        rateHz = values.key("rate.hz", "Rate (Hz)")
                .about("Samples per second. A BMM150 manages up to 200. 0 powers the magnetometer down.")
                .labels(rate -> rate.equals("0") ? "Off" : rate + " Hz")
                .choice(25.0, RATES_HZ, ConfigValues::format);
        model = values.key("model", "Model")
                .about("bmm150 (or bmx160, which is the same), or the name of a model that another bundle offers.")
                .parsed(Bmm150.NAME, MagSettings::modelName);
        address = Address.parse(values.key("address", "Address")
                .about("The 7-bit address on the secondary bus, such as 0x13. Auto tries each address that the model"
                        + " can have, which is 0x10 to 0x13 for a BMM150.")
                .parsed("auto", text -> Address.format(Address.parse(text))));
        preset = values.key("preset", "Preset")
                .about("Trades current and speed against noise.")
                .labels(
                        "Regular, or low power if the rate needs it",
                        "Low power (up to 200 Hz)",
                        "Regular (up to 100 Hz)",
                        "Enhanced (up to 50 Hz)",
                        "High accuracy (up to 12.5 Hz)")
                .choice(MagPreset.AUTO, Arrays.asList(MagPreset.values()), MagPreset::label);
        axes = values.key("axes", "Axes")
                .about("For each of the BMI160's x, y and z, the magnetometer's axis that points the same way, such as"
                        + " y,x,-z. It may mirror. The driver's mount applies after it.")
                .parsed(AxisMap.IDENTITY, AxisMap::parse);
        // Another model may not be installed yet, so it objects when it is set up.
        if (model.equals(Bmm150.NAME) && values.problems().isEmpty()) {
            refuseWhatNoBmm150Does(values);
        }
    }

    /** Returns whether the magnetometer is set up in the same way for both. */
    public boolean measuresLike(MagSettings other) {
        return rateHz == other.rateHz
                && model.equals(other.model)
                && address == other.address
                && preset == other.preset;
    }

    private void refuseWhatNoBmm150Does(ConfigValues values) {
        List<Integer> addresses = new Bmm150().addresses();
        if (address != Address.AUTO && !addresses.contains(address)) {
            values.refuse("address", "for a BMM150 use one of auto, " + Address.format(addresses));
        }
        String culprit = Repetitions.LOW_POWER.fits(rateHz) ? "preset" : "rate.hz";
        Repetitions.of(preset, rateHz).objectionTo(rateHz).ifPresent(reason -> values.refuse(culprit, reason));
    }

    private static String modelName(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        if (!MODEL_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "use bmm150, also for a BMX160, or the name of a model from another bundle");
        }
        return name.equals("bmx160") ? Bmm150.NAME : name;
    }
}
