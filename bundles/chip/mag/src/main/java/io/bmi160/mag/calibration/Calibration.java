package io.bmi160.mag.calibration;

import io.bmi160.api.Vector3;
import java.util.Objects;

/**
 * The true field is the matrix times (reading minus offset). Both are along the magnetometer's own axes, so neither the
 * axis map nor the driver's mounting affects them. Immutable.
 */
public final class Calibration {
    /** It means nothing to a magnetometer of another model. */
    public final String model;

    public final Vector3 offsetMicrotesla;
    public final Matrix matrix;
    public final double fieldMicrotesla;

    /** The root mean square of the calibrated readings' errors in strength. */
    public final double residualMicrotesla;

    public final int coveragePercent;

    Calibration(
            String model,
            double[] offsetMicrotesla,
            Matrix matrix,
            double fieldMicrotesla,
            double residualMicrotesla,
            int coveragePercent) {
        this.model = model;
        this.offsetMicrotesla = new Vector3(offsetMicrotesla[0], offsetMicrotesla[1], offsetMicrotesla[2]);
        this.matrix = matrix;
        this.fieldMicrotesla = fieldMicrotesla;
        this.residualMicrotesla = residualMicrotesla;
        this.coveragePercent = coveragePercent;
    }

    /** Returns a word that changes with the correction, so that a consumer knows when to drop what it has learnt. */
    public String id() {
        return Integer.toHexString(Objects.hash(offsetMicrotesla, matrix));
    }
}
