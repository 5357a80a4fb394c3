package io.bmi160.attitude.internal;

import static io.bmi160.api.reading.ReadingSpec.flag;
import static io.bmi160.api.reading.ReadingSpec.measurement;

import io.bmi160.api.Vector3;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.attitude.Attitude;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** One value of an attitude, under the name and with the rounding that readings, results and the command share. */
final class Field {
    static final String READING_PREFIX = "attitude.";

    private static final String NO_GYRO = "It needs the gyroscope awake, with gyro.rate.hz at 25 or more.";
    private static final String NO_HEADING =
            "North is not known. That needs heading.enabled, a working magnetometer (io.bmi160.mag),"
                    + " and the gyroscope awake, with gyro.rate.hz at 25 or more.";

    static final List<Field> ALL = Collections.unmodifiableList(Arrays.asList(
            quaternion("qw", Attitude::qw),
            quaternion("qx", Attitude::qx),
            quaternion("qy", Attitude::qy),
            quaternion("qz", Attitude::qz),
            angle("tilt.deg", "The angle between the levelled z and the vertical, 0 to 180", Attitude::tiltDeg)
                    .asHeadline("Tilt"),
            angle("roll.deg", "The turn about x, -180 to 180; positive when y rises", Attitude::rollDeg),
            angle("pitch.deg", "The turn about y, -90 to 90; positive when x dips", Attitude::pitchDeg),
            new Field(
                    measurement(READING_PREFIX + "heading.deg", "°", "Where x points, clockwise from north"),
                    NO_HEADING,
                    attitude -> attitude.headingDeg().isPresent()
                            ? Optional.of(roundedDeg(attitude.headingDeg().getAsDouble()) % 360)
                            : Optional.empty()),
            bias("x", Vector3::x),
            bias("y", Vector3::y),
            bias("z", Vector3::z),
            mark("mag.disturbed", "Whether the field disagrees with the gyroscope", Attitude::isMagDisturbed),
            mark("mag.calibrated", "Whether the magnetometer is calibrated", Attitude::isMagCalibrated),
            mark("settling", "Whether the vertical is in doubt", Attitude::isSettling),
            mark("gap", "Whether samples were missing in the last second", Attitude::hasGap),
            mark("clipped", "Whether a sensor was at the end of its range in the last second", Attitude::isClipped)));

    final ReadingSpec spec;
    final String key;
    final String jsonKey;
    final String whyAbsent;
    final Function<Attitude, Optional<?>> value;

    private Field(ReadingSpec spec, String whyAbsent, Function<Attitude, Optional<?>> value) {
        this.spec = spec;
        key = spec.name().substring(READING_PREFIX.length());
        jsonKey = key.replace('.', '_');
        this.whyAbsent = whyAbsent;
        this.value = value;
    }

    /** Returns the values that an attitude has, by key. */
    static Map<String, Object> valuesOf(Attitude attitude) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Field field : ALL) {
            field.value.apply(attitude).ifPresent(value -> values.put(field.key, value));
        }
        return values;
    }

    static double roundedDeg(double degrees) {
        return rounded(degrees, 1e3);
    }

    private Field asHeadline(String label) {
        return new Field(spec.asHeadline(label), whyAbsent, value);
    }

    private static double rounded(double value, double steps) {
        return Math.round(value * steps) / steps;
    }

    private static Field quaternion(String key, ToDoubleFunction<Attitude> part) {
        return new Field(
                measurement(READING_PREFIX + key, "", "Part of the quaternion from the sensor to east, north and up"),
                "",
                attitude -> Optional.of(rounded(part.applyAsDouble(attitude), 1e7)));
    }

    private static Field angle(String key, String summary, ToDoubleFunction<Attitude> degrees) {
        return new Field(
                measurement(READING_PREFIX + key, "°", summary),
                "",
                attitude -> Optional.of(roundedDeg(degrees.applyAsDouble(attitude))));
    }

    private static Field bias(String axis, ToDoubleFunction<Vector3> part) {
        return new Field(
                measurement(
                        READING_PREFIX + "gyro.bias." + axis + ".radps", "rad/s", "The gyroscope's bias on " + axis),
                NO_GYRO,
                attitude -> attitude.gyroBiasRadps().map(bias -> rounded(part.applyAsDouble(bias), 1e6)));
    }

    private static Field mark(String key, String summary, Predicate<Attitude> isSet) {
        return new Field(flag(READING_PREFIX + key, summary), "", attitude -> Optional.of(isSet.test(attitude)));
    }
}
