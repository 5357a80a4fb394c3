package io.bmi160.driver.settings;

import static io.bmi160.support.config.ConfigValues.format;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;

/**
 * Reads one sensor's keys, and refuses the combinations that the chip does not have. The key {@code rate.hz} is always
 * the rate of the stream; the sensor's own follows from it.
 */
final class StreamKeys {
    private static final List<Integer> AVERAGINGS = Arrays.asList(0, 1, 2, 4, 8, 16, 32, 64, 128);
    private static final int MOST_DOWNSAMPLING = 128;
    /** Table 8 of the datasheet: with more readings in a second than this, there is no time left to sleep. */
    private static final double MOST_READINGS_HZ = 800;

    private static final double FASTEST_UNDERSAMPLED_HZ = 400;

    private final ConfigValues values;
    private final String prefix;
    private final Rate rate;
    private final Range range;
    private final Filter filter;
    private final int downsampling;

    private StreamKeys(ConfigValues values, String prefix, String noun, Key rateKey, Rate fastest, Range range) {
        this.values = values;
        this.prefix = prefix;
        this.range = range;
        rate = rateKey.labels(hz -> hz.equals("0") ? "Off" : hz + " Hz")
                .choice(Rate.HZ_100, new ArrayList<>(EnumSet.range(Rate.OFF, fastest)), Rate::label);
        filter = values.key(prefix + "filter", noun + " filter")
                .about("The chip's low-pass filter. Normal passes up to 0.4 of the rate, OSR2 half of that and OSR4"
                        + " a quarter.")
                .labels(
                        "Normal",
                        "Half the bandwidth (OSR2)",
                        "A quarter of the bandwidth (OSR4)",
                        "None (unfiltered data)")
                .choice(Filter.NORMAL, Arrays.asList(Filter.values()), Filter::label);
        downsampling = values.key(prefix + "downsampling", noun + " downsampling")
                .about("The sensor, and any motion engine on it, runs this many times faster than the stream.")
                .choice(1, 1, 2, 4, 8, 16, 32, 64, 128);
    }

    static StreamKeys ofAccel(ConfigValues values) {
        Key rate = values.key("accel.rate.hz", "Accelerometer rate (Hz)")
                .about("Samples per second. 0 turns the accelerometer off. Below 12.5 it needs low power, averaging or"
                        + " downsampling.");
        Range range = values.key("accel.range.g", "Accelerometer range (g)")
                .about("The largest acceleration on an axis, gravity included. A smaller range resolves finer.")
                .labels(g -> "±" + g + " g")
                .storedAsInteger()
                .choice(Range.G_8, new ArrayList<>(EnumSet.range(Range.G_2, Range.G_16)), Range::label);
        return new StreamKeys(values, "accel.", "Accelerometer", rate, Rate.HZ_1600, range);
    }

    static StreamKeys ofGyro(ConfigValues values) {
        Key rate = values.key("gyro.rate.hz", "Gyroscope rate (Hz)")
                .about("Samples per second. 0 turns the gyroscope off, which saves four fifths of the current."
                        + " Below 25 it needs downsampling, and 6400 needs the filter none.");
        Range range = values.key("gyro.range.dps", "Gyroscope range (°/s)")
                .about("The fastest rotation about an axis. A smaller range resolves finer.")
                .labels(dps -> "±" + dps + " °/s")
                .storedAsInteger()
                .choice(Range.DPS_2000, new ArrayList<>(EnumSet.range(Range.DPS_125, Range.DPS_2000)), Range::label);
        return new StreamKeys(values, "gyro.", "Gyroscope", rate, Rate.HZ_6400, range);
    }

    StreamSettings accel(boolean lowPower) {
        int averaging = values.key("accel.averaging", "Accelerometer averaging")
                .about("Of how many readings a sample is the mean, in place of the filter. Automatic is 4 in low power,"
                        + " and else the filter.")
                .labels(count -> count.equals("auto") ? "Automatic" : count)
                .choice(0, AVERAGINGS, count -> count == 0 ? "auto" : String.valueOf(count));
        return rate != Rate.OFF && (lowPower || averaging > 0)
                ? undersampled(averaging, lowPower ? "accel.power = low" : "accel.averaging = " + averaging)
                : continuous(Rate.HZ_12_5, Rate.HZ_1600, Rate.HZ_1600, "accel.power to low or ");
    }

    StreamSettings gyro() {
        return continuous(Rate.HZ_25, Rate.HZ_3200, Rate.HZ_6400, "");
    }

    private StreamSettings continuous(Rate slowest, Rate fastest, Rate unfiltered, String otherCure) {
        if (rate == Rate.OFF) {
            return new StreamSettings(Rate.OFF, Filter.NORMAL, range);
        }
        if (filter == Filter.NONE) {
            int factor = (int) (unfiltered.hz() / rate.hz());
            if (factor > MOST_DOWNSAMPLING) {
                refuse(
                        "rate.hz",
                        "unfiltered data comes at " + format(unfiltered.hz() / MOST_DOWNSAMPLING) + " Hz or more");
            } else if (downsampling > 1) {
                refuse("downsampling", "for unfiltered data it follows from the rate, so use 1");
            }
            return new StreamSettings(rate, rate.compareTo(fastest) > 0 ? fastest : rate, filter, 0, factor, range);
        }
        if (sensorHz() < slowest.hz()) {
            refuse(
                    "rate.hz",
                    "the sensor runs at " + slowest.label() + " Hz or more. Use such a rate, or set " + otherCure
                            + prefix + "downsampling to " + format(slowest.hz() / rate.hz()));
        } else if (rate.compareTo(fastest) > 0) {
            refuse("rate.hz", "use at most " + fastest.label() + ", or set " + prefix + "filter to none");
        } else if (sensorHz() > fastest.hz()) {
            refuseDownsampling(fastest.hz());
        }
        return filtered(0);
    }

    private StreamSettings undersampled(int wanted, String reason) {
        int most = (int) Math.min(MOST_DOWNSAMPLING, MOST_READINGS_HZ / sensorHz());
        if (filter != Filter.NORMAL) {
            refuse("filter", "with " + reason + " a mean takes the filter's place, so use normal");
        } else if (rate.hz() > FASTEST_UNDERSAMPLED_HZ) {
            refuse("rate.hz", "with " + reason + " use at most " + format(FASTEST_UNDERSAMPLED_HZ));
        } else if (sensorHz() > FASTEST_UNDERSAMPLED_HZ) {
            refuseDownsampling(FASTEST_UNDERSAMPLED_HZ);
        } else if (wanted > most) {
            refuse("averaging", "at " + format(sensorHz()) + " Hz use at most " + most);
        }
        return filtered(wanted > 0 ? wanted : Math.max(1, Math.min(StreamSettings.USUAL_AVERAGING, most)));
    }

    private StreamSettings filtered(int averaging) {
        Rate sensorRate = Arrays.stream(Rate.values())
                .filter(candidate -> candidate.hz() == sensorHz())
                .findFirst()
                .orElse(rate);
        return new StreamSettings(rate, sensorRate, filter, averaging, downsampling, range);
    }

    private double sensorHz() {
        return rate.hz() * downsampling;
    }

    private void refuseDownsampling(double fastestHz) {
        refuse(
                "downsampling",
                "the sensor runs at " + format(fastestHz) + " Hz or less, so at this rate use at most "
                        + format(fastestHz / rate.hz()));
    }

    private void refuse(String key, String whatIsAllowed) {
        values.refuse(prefix + key, whatIsAllowed);
    }
}
