package io.bmi160.driver.time;

/**
 * All straight lines that pass above some points and below others: a convex polygon in the plane of offset and slope.
 * Written by hand because it runs for every batch and must not allocate.
 */
final class LineRegion {
    private double[] offsets;
    private double[] slopes;
    private double[] spareOffsets;
    private double[] spareSlopes;
    private int corners;
    private boolean centreIsKnown;
    private double centreOffset;
    private double centreSlope;

    /** Each point can add one corner to the first four. */
    LineRegion(int maxPoints) {
        offsets = new double[maxPoints + 4];
        slopes = new double[maxPoints + 4];
        spareOffsets = new double[maxPoints + 4];
        spareSlopes = new double[maxPoints + 4];
    }

    void reset(double minOffset, double maxOffset, double maxSlope) {
        corners = 4;
        centreIsKnown = false;
        for (int i = 0; i < corners; i++) {
            offsets[i] = i == 0 || i == 3 ? minOffset : maxOffset;
            slopes[i] = i < 2 ? -maxSlope : maxSlope;
        }
    }

    /** Keeps the lines that pass above one point and below another. If there are none, keeps the nearest and returns false. */
    boolean keepBetween(double lowX, double lowY, double highX, double highY) {
        // Most points cut nothing off. A sign bit tells that without a branch that the processor would guess wrong.
        long tooLow = 0;
        long tooHigh = 0;
        for (int i = 0; i < corners; i++) {
            tooLow |= Double.doubleToRawLongBits(at(i, lowX) - lowY);
            tooHigh |= Double.doubleToRawLongBits(highY - at(i, highX));
        }
        return (tooLow >= 0 || cut(lowX, lowY, -1)) && (tooHigh >= 0 || cut(highX, highY, 1));
    }

    /** Computes the centre of gravity, which is the best guess if each remaining line is as likely as any other. */
    void findCentre() {
        if (centreIsKnown) {
            return;
        }
        centreIsKnown = true;
        double area = 0;
        double offsetMoment = 0;
        double slopeMoment = 0;
        for (int i = 1; i + 1 < corners; i++) {
            double offsetA = offsets[i] - offsets[0];
            double slopeA = slopes[i] - slopes[0];
            double offsetB = offsets[i + 1] - offsets[0];
            double slopeB = slopes[i + 1] - slopes[0];
            double triangle = Math.abs(offsetA * slopeB - offsetB * slopeA);
            area += triangle;
            offsetMoment += triangle * (offsetA + offsetB) / 3;
            slopeMoment += triangle * (slopeA + slopeB) / 3;
        }
        centreOffset = offsets[0] + (area > 0 ? offsetMoment / area : 0);
        centreSlope = slopes[0] + (area > 0 ? slopeMoment / area : 0);
    }

    /** Returns the value at {@code x} that lies furthest to one side: 1 for the largest, and -1 for the smallest. */
    double extremeAt(double x, double side) {
        return at(furthest(x, side), x);
    }

    /** Returns how far the two extremes are apart. */
    double widthAt(double x) {
        double least = at(0, x);
        double most = least;
        for (int i = 1; i < corners; i++) {
            double here = at(i, x);
            least = here < least ? here : least;
            most = here > most ? here : most;
        }
        return most - least;
    }

    /** Returns whether two more points could add more corners than there is room for. */
    boolean isCrowded() {
        return corners + 4 > offsets.length;
    }

    double centreOffset() {
        return centreOffset;
    }

    double centreSlope() {
        return centreSlope;
    }

    /** Cuts off the lines that pass a point on one side: 1 for above, and -1 for below. */
    private boolean cut(double x, double y, double side) {
        centreIsKnown = false;
        int kept = 0;
        double there = side * (at(0, x) - y);
        // Rounding could make a sliver cross the line more than twice, hence the second condition.
        for (int i = 0; i < corners && kept + 2 <= spareOffsets.length; i++) {
            int next = i + 1 == corners ? 0 : i + 1;
            double here = there;
            there = side * (at(next, x) - y);
            if (here <= 0) {
                spareOffsets[kept] = offsets[i];
                spareSlopes[kept++] = slopes[i];
            }
            if ((here <= 0) != (there <= 0)) {
                double share = here / (here - there);
                spareOffsets[kept] = offsets[i] + share * (offsets[next] - offsets[i]);
                spareSlopes[kept++] = slopes[i] + share * (slopes[next] - slopes[i]);
            }
        }
        if (kept == 0) {
            // The region may be open to the other side, and its centre then far from any reading.
            int nearest = furthest(x, -side);
            offsets[0] = offsets[nearest];
            slopes[0] = slopes[nearest];
            corners = 1;
            return false;
        }
        double[] oldOffsets = offsets;
        double[] oldSlopes = slopes;
        offsets = spareOffsets;
        slopes = spareSlopes;
        spareOffsets = oldOffsets;
        spareSlopes = oldSlopes;
        corners = kept;
        return true;
    }

    private int furthest(double x, double side) {
        int furthest = 0;
        for (int i = 1; i < corners; i++) {
            furthest = side * at(i, x) > side * at(furthest, x) ? i : furthest;
        }
        return furthest;
    }

    private double at(int corner, double x) {
        return offsets[corner] + slopes[corner] * x;
    }
}
