package io.bmi160.vibration.internal;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** The vibration of a machine at its full speed. */
@FunctionalInterface
interface Machine {
    double mps2(int axis, double seconds);

    /** A tone with half its amplitude on y and a quarter on z. */
    static Machine tone(double hz, double amplitudeMps2) {
        return (axis, seconds) -> amplitudeMps2 / (1 << axis) * Math.sin(2 * Math.PI * hz * seconds);
    }

    /** A public recording in a loop, with a Lanczos kernel between its rows so that it can be played at any speed. */
    static Machine recorded(String name) throws IOException {
        List<double[]> rows = DirectFeed.recording(name).rows();
        int steps = 16;
        int reach = 8;
        double[] kernel = IntStream.rangeClosed(0, reach * steps)
                .mapToDouble(step -> Math.PI * step / steps)
                .map(x -> x == 0 ? 1 : reach * Math.sin(x) * Math.sin(x / reach) / (x * x))
                .toArray();
        double[][] fine = new double[3][rows.size() * steps];
        for (int at = 0; at < fine[0].length; at++) {
            for (int row = at / steps - reach + 1; row <= at / steps + reach; row++) {
                for (int axis = 0; axis < 3; axis++) {
                    fine[axis][at] +=
                            rows.get(Math.floorMod(row, rows.size()))[axis] * kernel[Math.abs(row * steps - at)];
                }
            }
        }
        return (axis, seconds) -> fine[axis][(int) (Math.round(seconds * DirectFeed.RATE_HZ * steps) % fine[0].length)];
    }

    default Machine plus(Machine other) {
        return (axis, seconds) -> mps2(axis, seconds) + other.mps2(axis, seconds);
    }
}
