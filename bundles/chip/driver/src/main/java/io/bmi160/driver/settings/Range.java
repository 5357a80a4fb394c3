package io.bmi160.driver.settings;

/** A measuring range, with its code in ACC_RANGE or GYR_RANGE. */
public enum Range {
    G_2(0x03, 2, Unit.G),
    G_4(0x05, 4, Unit.G),
    G_8(0x08, 8, Unit.G),
    G_16(0x0C, 16, Unit.G),
    DPS_125(4, 125, Unit.DPS),
    DPS_250(3, 250, Unit.DPS),
    DPS_500(2, 500, Unit.DPS),
    DPS_1000(1, 1000, Unit.DPS),
    DPS_2000(0, 2000, Unit.DPS),
    /** A magnetometer's, which its converter knows. */
    EXTERNAL(0, 0, 0);

    private static final class Unit {
        static final double G = 9.80665;
        static final double DPS = Math.PI / 180;
    }

    public final int code;
    /** The end of the range in g or °/s. */
    public final int nominal;
    /** The end of the range in m/s² or rad/s. */
    public final double limitSi;

    Range(int code, int nominal, double unitSi) {
        this.code = code;
        this.nominal = nominal;
        this.limitSi = nominal * unitSi;
    }

    /**
     * Returns the worth of one count in m/s² or rad/s. For the gyroscope this is Linux's power of two; the datasheet
     * rounds to a figure 0.1 % away.
     */
    public double siPerCount() {
        return limitSi / 32768;
    }

    String label() {
        return Integer.toString(nominal);
    }
}
