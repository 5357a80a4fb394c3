package io.bmi160.simulator;

/** How the Earth's field looks from a chip that has been turned about z, then its new y, then its new x. */
final class Earth {
    private Earth() {}

    static void field(double yawRad, double pitchRad, double rollRad, double[] microtesla) {
        double ahead = Motion.NORTH_MICROTESLA * Math.sin(yawRad);
        double left = Motion.NORTH_MICROTESLA * Math.cos(yawRad);
        double above = ahead * Math.sin(pitchRad) + Motion.UP_MICROTESLA * Math.cos(pitchRad);
        microtesla[0] = ahead * Math.cos(pitchRad) - Motion.UP_MICROTESLA * Math.sin(pitchRad);
        microtesla[1] = left * Math.cos(rollRad) + above * Math.sin(rollRad);
        microtesla[2] = above * Math.cos(rollRad) - left * Math.sin(rollRad);
    }
}
