package io.bmi160.mag.calibration;

/** A small linear least-squares problem, solved through its normal equations. Scale the terms to about 1. */
final class LeastSquares {
    private final int unknowns;
    private final double[][] augmented;

    LeastSquares(int unknowns) {
        this.unknowns = unknowns;
        augmented = new double[unknowns][unknowns + 1];
    }

    /** Adds the equation that the terms, weighted by the unknowns, sum to the target. */
    void add(double target, double... terms) {
        for (int row = 0; row < unknowns; row++) {
            for (int column = 0; column < unknowns; column++) {
                augmented[row][column] += terms[row] * terms[column];
            }
            augmented[row][unknowns] += terms[row] * target;
        }
    }

    /** Returns the unknowns, which are huge or not finite if the equations do not settle them. Call it once. */
    double[] solve() {
        // Normal equations are positive definite, so elimination needs no pivoting.
        for (int pivot = 0; pivot < unknowns; pivot++) {
            for (int row = 0; row < unknowns; row++) {
                double factor = augmented[row][pivot] / augmented[pivot][pivot];
                for (int column = pivot; column <= unknowns && row != pivot; column++) {
                    augmented[row][column] -= factor * augmented[pivot][column];
                }
            }
        }
        double[] solution = new double[unknowns];
        for (int row = 0; row < unknowns; row++) {
            solution[row] = augmented[row][unknowns] / augmented[row][row];
        }
        return solution;
    }
}
