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

    /** Keeps the lines that pass below a point. If there are none, keeps the nearest and returns false. */
    boolean keepBelow(double x, double y) {
        return clip(x, y, 1);
    }

    /** Keeps the lines that pass above a point. If there are none, keeps the nearest and returns false. */
    boolean keepAbove(double x, double y) {
        return clip(x, y, -1);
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
    double extremeAt(double x, int side) {
        double extreme = excess(0, x, 0, side);
        for (int i = 1; i < corners; i++) {
            double here = excess(i, x, 0, side);
            extreme = here > extreme ? here : extreme;
        }
        return side * extreme;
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

    private boolean clip(double x, double y, int side) {
        int outside = 0;
        for (int i = 0; i < corners; i++) {
            outside += excess(i, x, y, side) > 0 ? 1 : 0;
        }
        if (outside == 0) {
            return true;
        }
        centreIsKnown = false;
        if (outside == corners) {
            keepNearest(x, y, side);
            return false;
        }
        int kept = 0;
        // Rounding could make a sliver cross the line more than twice, hence the second condition.
        for (int i = 0; i < corners && kept + 2 <= spareOffsets.length; i++) {
            int next = i + 1 == corners ? 0 : i + 1;
            double here = excess(i, x, y, side);
            double there = excess(next, x, y, side);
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
        double[] oldOffsets = offsets;
        double[] oldSlopes = slopes;
        offsets = spareOffsets;
        slopes = spareSlopes;
        spareOffsets = oldOffsets;
        spareSlopes = oldSlopes;
        corners = kept;
        return true;
    }

    /** The region may be open to the other side, and its centre then far from any reading. */
    private void keepNearest(double x, double y, int side) {
        int nearest = 0;
        for (int i = 1; i < corners; i++) {
            nearest = excess(i, x, y, side) < excess(nearest, x, y, side) ? i : nearest;
        }
        offsets[0] = offsets[nearest];
        slopes[0] = slopes[nearest];
        corners = 1;
    }

    private double excess(int corner, double x, double y, int side) {
        return side * (offsets[corner] + slopes[corner] * x - y);
    }
}
