package io.bmi160.simulator.mag;

/** What hangs on the secondary bus: the BMM150, or a user's {@code SecondaryDevice}, which describes these methods. */
public interface Device {
    int address();

    void write(int register, int value, Transfer transfer);

    void read(int register, byte[] bytes, Transfer transfer);

    void powerUp();

    long measuringNanos();

    void decode(byte[] data, double[] microtesla);

    double rangeMicrotesla();
}
