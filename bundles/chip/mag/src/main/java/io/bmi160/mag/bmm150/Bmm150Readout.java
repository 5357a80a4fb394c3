package io.bmi160.mag.bmm150;

import io.bmi160.mag.MagBurst;
import io.bmi160.mag.MagPreset;
import io.bmi160.mag.MagReadout;

/** Forced measurements of one BMM150, read as X, Y, Z and the Hall resistance. Immutable. */
final class Bmm150Readout implements MagReadout {
    private static final int XY_OVERFLOW = -4096;
    private static final int Z_OVERFLOW = -16384;
    private static final int DATA_READY = 0x01;

    private final Trim trim;
    private final Repetitions repetitions;

    Bmm150Readout(Trim trim, Repetitions repetitions) {
        this.trim = trim;
        this.repetitions = repetitions;
    }

    @Override
    public int triggerRegister() {
        return Bmm150.MODE;
    }

    @Override
    public int triggerValue() {
        return Bmm150.MODE_FORCED;
    }

    @Override
    public int dataRegister() {
        return Bmm150.DATA;
    }

    @Override
    public int burstBytes() {
        return Bmm150.BURST_BYTES;
    }

    @Override
    public long measurementNanos() {
        return 1000L * repetitions.measurementMicros();
    }

    @Override
    public double rangeMicrotesla() {
        return 1300;
    }

    @Override
    public MagPreset preset() {
        return repetitions.preset;
    }

    /** Even the quietest preset has about one count of noise on each of three axes. */
    @Override
    public int frozenAfterBursts() {
        return 16;
    }

    @Override
    public MagBurst convert(byte[] data, double[] microtesla) {
        int hall = (word(data, 6) & 0xFFFF) >> 2;
        if (!trim.explains(hall)) {
            return MagBurst.INVALID;
        }
        if ((data[6] & DATA_READY) == 0) {
            return MagBurst.STALE;
        }
        int x = word(data, 0) >> 3;
        int y = word(data, 2) >> 3;
        int z = word(data, 4) >> 1;
        microtesla[0] = x == XY_OVERFLOW ? Double.NaN : trim.xMicrotesla(x, hall);
        microtesla[1] = y == XY_OVERFLOW ? Double.NaN : trim.yMicrotesla(y, hall);
        microtesla[2] = z == Z_OVERFLOW ? Double.NaN : trim.zMicrotesla(z, hall);
        return MagBurst.MEASURED;
    }

    private static int word(byte[] data, int at) {
        return (data[at + 1] << 8) | (data[at] & 0xFF);
    }
}
