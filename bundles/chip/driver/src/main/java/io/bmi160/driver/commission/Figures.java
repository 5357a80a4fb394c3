package io.bmi160.driver.commission;

import static io.bmi160.support.result.ResultValues.rounded;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.support.config.ConfigValues;
import java.util.LinkedHashMap;
import java.util.Map;

/** Numbers as results and the status show them. */
final class Figures {
    private Figures() {}

    static String text(double value, int decimals) {
        return Math.abs(value) < 1e9 ? ConfigValues.format(rounded(value, decimals)) : String.valueOf(value);
    }

    /** Writes a vector as the {@code offsets} command takes it. */
    static String text(Vector3 vector) {
        return text(vector.x(), 3) + "," + text(vector.y(), 3) + "," + text(vector.z(), 3);
    }

    static Vector3 milliG(Vector3 mps2) {
        return scaled(mps2, Channel.ACCEL_X.siPerUnit, 1);
    }

    static Vector3 degreesPerSecond(Vector3 radps) {
        return scaled(radps, Channel.GYRO_X.siPerUnit, 3);
    }

    static Map<String, Object> result(Offsets offsets) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("accel_mg", milliG(offsets.accelMps2()));
        result.put("gyro_dps", degreesPerSecond(offsets.gyroRadps()));
        return result;
    }

    static String text(Offsets offsets) {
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
