package io.bmi160.simulator.component;

import io.bmi160.simulator.Rotor;
import io.bmi160.simulator.Rotor.Fault;
import io.bmi160.simulator.motion.SpeedProfile;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/** The keys of the machine scene. */
final class MachineKeys {
    private static final String LIVE = " A change applies at once.";
    private static final int MOST_POINTS = 1000;
    private static final int MOST_HARMONICS = 15;
    private static final double MOST_SHARE = 100;
    private static final double TEN_YEARS_SECONDS = 315_360_000;

    private MachineKeys() {}

    static Rotor read(ConfigValues values) {
        double frequencyHz = values.key("machine.frequency.hz", "Machine frequency (Hz)")
                .about("How fast the shaft of the machine scene turns at its rated speed." + LIVE)
                .number(25, 0, 800);
        double amplitudeMps2 = values.key("machine.amplitude.mps2", "Machine amplitude (m/s2)")
                .about("The peak acceleration of the machine scene along x; y gets half and z a quarter." + LIVE)
                .number(1, 0, 1000);
        String profile = values.key("machine.profile", "Machine speed profile")
                .about("Pairs of seconds and percent of the rated speed, such as 0:100 30:100 40:60 70:60 80:100. The"
                        + " speed ramps between them and then begins again. Empty means the rated speed."
                        + LIVE)
                .parsed("", MachineKeys::profile);
        String harmonics = values.key("machine.harmonics", "Machine harmonics")
                .about("The vibration at twice the speed, three times and so on, as multiples of the amplitude, such as"
                        + " 0.4 0.2." + LIVE)
                .parsed("", MachineKeys::harmonics);
        Fault fault = values.key("machine.fault", "Machine fault")
                .about("A fault that grows, up to 16 times the amplitude." + LIVE)
                .choice(
                        Fault.NONE,
                        Arrays.asList(Fault.values()),
                        one -> one.name().toLowerCase(Locale.ROOT));
        double startSeconds = values.key("machine.fault.start.s", "Fault begins (s)")
                .about("When the fault begins, counted from the start of the simulated chip." + LIVE)
                .number(0, 0, TEN_YEARS_SECONDS);
        double doublingSeconds = values.key("machine.fault.doubling.s", "Fault doubles in (s)")
                .about("In this time an unbalance doubles, and a bearing's knocks grow as high as the amplitude."
                        + LIVE)
                .number(60, 0.1, TEN_YEARS_SECONDS);
        Rotor rotor = Rotor.of(frequencyHz, amplitudeMps2)
                .withHarmonics(NumberList.split(harmonics))
                .withFault(fault, startSeconds, doublingSeconds);
        return profile.isEmpty() ? rotor : rotor.withProfile(points(profile));
    }

    private static String profile(String text) {
        double[] points = points(text);
        if (points.length > 2 * MOST_POINTS) {
            throw new IllegalArgumentException("use at most " + MOST_POINTS + " pairs");
        }
        SpeedProfile unused = new SpeedProfile(points);
        StringJoiner pairs = new StringJoiner(" ");
        for (int i = 0; i < points.length; i += 2) {
            pairs.add(ConfigValues.format(points[i]) + ":" + ConfigValues.format(points[i + 1]));
        }
        return pairs.toString();
    }

    private static double[] points(String text) {
        return NumberList.split(text.replace(':', ' ').replace('%', ' '));
    }

    private static String harmonics(String text) {
        double[] shares = NumberList.split(text);
        if (shares.length > MOST_HARMONICS || !Arrays.stream(shares).allMatch(one -> one >= 0 && one <= MOST_SHARE)) {
            throw new IllegalArgumentException("use up to " + MOST_HARMONICS
                    + " values from 0 to 100, with spaces between them and '.' as the decimal mark");
        }
        return NumberList.format(shares);
    }
}
