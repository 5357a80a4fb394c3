package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import java.util.Optional;

/** The secondary pins as the SPI port of a camera's stabiliser, from section 3.3.2 of the datasheet. */
final class OisInterface {
    private final Registers registers;
    private final Streams streams;
    private Vector3 latest = new Vector3(0, 0, 0);
    private long latestTick = -1;

    OisInterface(Registers registers, Streams streams) {
        this.registers = registers;
        this.streams = streams;
    }

    static boolean isOn(Registers registers) {
        return registers.field(Reg.IF_CONF, 5, 4) == 1;
    }

    void reset() {
        latest = new Vector3(0, 0, 0);
        latestTick = -1;
    }

    /** Returns the newest pre-filtered sample. It is made on demand, so a gyroscope that stops repeats the last one read. */
    Optional<Vector3> read(long nowTick) {
        if (!isOn(registers)) {
            return Optional.empty();
        }
        Sensor gyro = streams.sensor(StreamType.GYRO);
        long tick = nowTick & -gyro.settings().internalTicks;
        if (gyro.isRunning() && tick != latestTick) {
            latest = gyro.unfilteredAt(tick, streams.stimulus());
            latestTick = tick;
        }
        return Optional.of(latest);
    }
}
