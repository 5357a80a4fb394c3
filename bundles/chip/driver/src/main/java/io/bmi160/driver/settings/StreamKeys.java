package io.bmi160.driver.settings;

import static io.bmi160.support.config.ConfigValues.format;

import io.bmi160.support.config.ConfigValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;

/**
 * Reads one sensor's keys, and refuses the combinations that the chip does not have. The key {@code rate.hz} is always
 * the rate of the stream; the sensor's own follows from it.
 */
final class StreamKeys {
    private static final List<Integer> FACTORS = Arrays.asList(1, 2, 4, 8, 16, 32, 64, 128);
    private static final List<Integer> AVERAGINGS = Arrays.asList(0, 1, 2, 4, 8, 16, 32, 64, 128);
    private static final int MOST_DOWNSAMPLING = 128;
    /** Table 8 of the datasheet: with more readings in a second than this, there is no time left to sleep. */
    private static final double MOST_READINGS_HZ = 800;

    private static final double FASTEST_UNDERSAMPLED_HZ = 400;
    /** 2.5 mg of noise, and 41 µA at 50 Hz. */
    static final int USUAL_AVERAGING = 4;

    private final ConfigValues values;
    private final String prefix;
    private final Rate rate;
    private final Filter filter;
    private final int downsampling;

    private StreamKeys(ConfigValues values, String prefix, Rate fastest) {
        this.values = values;
        this.prefix = prefix;
        rate = values.choice(
                prefix + "rate.hz", Rate.HZ_100, new ArrayList<>(EnumSet.range(Rate.OFF, fastest)), Rate::label);
        filter = values.choice(prefix + "filter", Filter.NORMAL, Arrays.asList(Filter.values()), Filter::label);
        downsampling = values.choice(prefix + "downsampling", 1, FACTORS, String::valueOf);
    }

    static StreamSettings accel(ConfigValues values, boolean lowPower) {
        StreamKeys keys = new StreamKeys(values, "accel.", Rate.HZ_1600);
        Range range = keys.range("range.g", Range.G_8, Range.G_2, Range.G_16);
        int averaging = values.choice("accel.averaging", 0, AVERAGINGS, count -> count == 0 ? "auto" : "" + count);
        if (keys.rate == Rate.OFF) {
            return new StreamSettings(Rate.OFF, Filter.NORMAL, range);
        }
        return lowPower || averaging > 0
                ? keys.undersampled(averaging, lowPower ? "accel.power = low" : "accel.averaging = " + averaging, range)
                : keys.continuous(Rate.HZ_12_5, Rate.HZ_1600, Rate.HZ_1600, "accel.power to low or ", range);
    }

    static StreamSettings gyro(ConfigValues values) {
        StreamKeys keys = new StreamKeys(values, "gyro.", Rate.HZ_6400);
        Range range = keys.range("range.dps", Range.DPS_2000, Range.DPS_125, Range.DPS_2000);
        return keys.rate == Rate.OFF
                ? new StreamSettings(Rate.OFF, Filter.NORMAL, range)
                : keys.continuous(Rate.HZ_25, Rate.HZ_3200, Rate.HZ_6400, "", range);
    }

    private Range range(String key, Range fallback, Range smallest, Range largest) {
        return values.choice(prefix + key, fallback, new ArrayList<>(EnumSet.range(smallest, largest)), Range::label);
    }

    private StreamSettings continuous(Rate slowest, Rate fastest, Rate unfiltered, String otherCure, Range range) {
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
        return filtered(0, range);
    }

    private StreamSettings undersampled(int wanted, String reason, Range range) {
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
        return filtered(wanted > 0 ? wanted : Math.max(1, Math.min(USUAL_AVERAGING, most)), range);
    }

    private StreamSettings filtered(int averaging, Range range) {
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
