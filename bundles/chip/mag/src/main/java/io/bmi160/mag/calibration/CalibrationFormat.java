package io.bmi160.mag.calibration;

import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredFields;
import io.bmi160.support.state.StoredValue;
import java.util.HashMap;
import java.util.Map;

/** The state file of one sensor's calibration. */
public final class CalibrationFormat {
    private static final int VERSION = 1;
    private static final String AXES = "xyz";

    private CalibrationFormat() {}

    /** Reads a sensor's file. */
    public static StoredValue<Calibration> open(StateDirectory state, String sensor) {
        return new StoredValue<>(
                state, "calibration.mag." + sensor, VERSION, CalibrationFormat::parse, CalibrationFormat::fields);
    }

    private static Map<String, String> fields(Calibration calibration) {
        Map<String, String> fields = new HashMap<>();
        fields.put("model", calibration.model);
        fields.put("offset.x.ut", String.valueOf(calibration.offsetMicrotesla.x()));
        fields.put("offset.y.ut", String.valueOf(calibration.offsetMicrotesla.y()));
        fields.put("offset.z.ut", String.valueOf(calibration.offsetMicrotesla.z()));
        for (int i = 0; i < 9; i++) {
            fields.put(matrixKey(i / 3, i % 3), String.valueOf(calibration.matrix.at(i / 3, i % 3)));
        }
        fields.put("field.ut", String.valueOf(calibration.fieldMicrotesla));
        fields.put("residual.ut", String.valueOf(calibration.residualMicrotesla));
        fields.put("coverage.percent", String.valueOf(calibration.coveragePercent));
        return fields;
    }

    /** The check value is right, so only another program's mistake can fail here. */
    private static Calibration parse(StoredFields fields) {
        Matrix matrix = new Matrix((row, column) -> fields.number(matrixKey(row, column)));
        if (!(matrix.determinant() > 0)) {
            throw new IllegalArgumentException("has a matrix that flattens or mirrors the field");
        }
        return new Calibration(
                fields.text("model"),
                new double[] {fields.number("offset.x.ut"), fields.number("offset.y.ut"), fields.number("offset.z.ut")},
                matrix,
                fields.number("field.ut"),
                fields.number("residual.ut"),
                (int) fields.number("coverage.percent"));
    }

    private static String matrixKey(int row, int column) {
        return "matrix." + AXES.charAt(row) + AXES.charAt(column);
    }
}
