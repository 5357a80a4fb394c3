package io.bmi160.simulator.mag;

import io.bmi160.api.Vector3;
import java.util.Arrays;

/** What the board does to the field: soft iron multiplies it by a matrix, and hard iron then adds to it. Immutable. */
public final class Iron {
    public static final Iron NONE = new Iron(new Vector3(0, 0, 0));

    private final Vector3 hardMicrotesla;
    private final double[] soft;

    /** Takes the matrix row by row, or no numbers for no soft iron. */
    public Iron(Vector3 hardMicrotesla, double... soft) {
        if (soft.length != 0 && soft.length != 9) {
            throw new IllegalArgumentException("Soft iron is 9 numbers, row by row, not " + soft.length);
        }
        if (!Double.isFinite(hardMicrotesla.magnitude() + Arrays.stream(soft).sum())) {
            throw new IllegalArgumentException(
                    "Iron needs finite values, not " + hardMicrotesla + " and " + Arrays.toString(soft));
        }
        this.hardMicrotesla = hardMicrotesla;
        this.soft = soft.length == 0 ? new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1} : soft.clone();
    }

    public Vector3 distort(double[] microtesla) {
        return new Vector3(
                row(0, microtesla) + hardMicrotesla.x(),
                row(1, microtesla) + hardMicrotesla.y(),
                row(2, microtesla) + hardMicrotesla.z());
    }

    private double row(int row, double[] field) {
        return soft[3 * row] * field[0] + soft[3 * row + 1] * field[1] + soft[3 * row + 2] * field[2];
    }
}
