package io.bmi160.attitude.filter;

/** Root mean square errors in degrees, as the BROAD benchmark defines them. */
public final class Score {
    private double total;
    private double heading;
    private double inclination;
    private int count;

    public Score add(Quat estimate, Quat truth) {
        Quat e = new Quat().setProduct(estimate, new Quat().set(truth).invert()).normalize();
        total += Vec.square(2 * Math.acos(Math.min(1, Math.abs(e.w))));
        heading += Vec.square(2 * Math.atan(Math.abs(e.z / e.w)));
        inclination += Vec.square(2 * Math.acos(Math.min(1, Math.hypot(e.w, e.z))));
        count++;
        return this;
    }

    public double total() {
        return degrees(total);
    }

    public double heading() {
        return degrees(heading);
    }

    public double inclination() {
        return degrees(inclination);
    }

    private double degrees(double sum) {
        return Math.toDegrees(Math.sqrt(sum / count));
    }

    @Override
    public String toString() {
        return String.format(java.util.Locale.ROOT, "%.2f / %.2f / %.2f", total(), heading(), inclination());
    }
}
