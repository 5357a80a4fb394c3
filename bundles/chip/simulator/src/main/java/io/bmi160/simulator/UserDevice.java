package io.bmi160.simulator;

import io.bmi160.api.Vector3;
import io.bmi160.simulator.mag.Device;
import io.bmi160.simulator.mag.Transfer;

/** Puts a {@link SecondaryDevice} on the secondary bus. */
final class UserDevice implements Device {
    private final SecondaryDevice device;

    UserDevice(SecondaryDevice device) {
        this.device = device;
    }

    @Override
    public int address() {
        return device.address();
    }

    @Override
    public void write(int register, int value, Transfer transfer) {
        device.write(register, value, surroundingsOf(transfer));
    }

    @Override
    public void read(int register, byte[] bytes, Transfer transfer) {
        device.read(register, bytes, surroundingsOf(transfer));
    }

    @Override
    public void powerUp() {
        device.powerUp();
    }

    @Override
    public long measuringNanos() {
        return device.measuringNanos();
    }

    @Override
    public void decode(byte[] data, double[] microtesla) {
        device.decode(data, microtesla);
    }

    @Override
    public double rangeMicrotesla() {
        return device.rangeMicrotesla();
    }

    private static Surroundings surroundingsOf(Transfer transfer) {
        return new Surroundings() {
            @Override
            public long nanoTime() {
                return transfer.nanoTime();
            }

            @Override
            public Vector3 fieldMicrotesla(long nanos) {
                return transfer.fieldMicrotesla(nanos);
            }

            @Override
            public void complain(String complaint) {
                transfer.complain(complaint);
            }
        };
    }
}
