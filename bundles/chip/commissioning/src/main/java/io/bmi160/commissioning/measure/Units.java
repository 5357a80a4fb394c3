package io.bmi160.commissioning.measure;

import static io.bmi160.kit.result.ResultValues.rounded;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.support.config.ConfigValues;

/** Offsets in the units that people use, rounded and as text. */
public final class Units {
    private Units() {}

    public static String text(double value, int decimals) {
        return Math.abs(value) < 1e9 ? ConfigValues.format(rounded(value, decimals)) : String.valueOf(value);
    }

    /** Writes a vector as the {@code offsets} command takes it. */
    public static String text(Vector3 vector) {
        return text(vector.x(), 3) + "," + text(vector.y(), 3) + "," + text(vector.z(), 3);
    }

    public static Vector3 milliG(Vector3 mps2) {
        return scaled(mps2, Channel.ACCEL_X.siPerUnit, 1);
    }

    public static Vector3 degreesPerSecond(Vector3 radps) {
        return scaled(radps, Channel.GYRO_X.siPerUnit, 3);
    }

    public static String text(Offsets offsets) {
        return "accel " + text(milliG(offsets.accelMps2())) + " mg, gyro " + text(degreesPerSecond(offsets.gyroRadps()))
                + " deg/s";
    }

    private static Vector3 scaled(Vector3 si, double siPerUnit, int decimals) {
        return new Vector3(
                rounded(si.x() / siPerUnit, decimals),
                rounded(si.y() / siPerUnit, decimals),
                rounded(si.z() / siPerUnit, decimals));
    }
}
