package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;

/** The temperature register: fine and quick beside a running gyroscope, coarse and slow otherwise. */
final class Thermometer {
    private static final int OFF = 0;
    private static final int FINE_PERIOD_TICKS = 256;
    private static final int COARSE_PERIOD_TICKS = 32_768;
    private static final int INVALID = 0x8000;

    private final Registers registers;
    private int periodTicks = OFF;
    private long nextTick = Chip.NEVER;

    Thermometer(Registers registers) {
        this.registers = registers;
    }

    void follow(Power power, long nowTick) {
        if (power.mode(StreamType.GYRO) == Power.NORMAL) {
            periodTicks = FINE_PERIOD_TICKS;
        } else if (power.mode(StreamType.GYRO) != Power.SUSPEND || power.mode(StreamType.ACCEL) != Power.SUSPEND) {
            periodTicks = COARSE_PERIOD_TICKS;
        } else {
            periodTicks = OFF;
            registers.setWord(Reg.TEMPERATURE, INVALID);
        }
        nextTick = periodTicks == OFF ? Chip.NEVER : Oscillator.nextOnGrid(nowTick, periodTicks);
    }

    long nextTick() {
        return nextTick;
    }

    void measure(double celsius) {
        int step = periodTicks == FINE_PERIOD_TICKS ? 1 : 256;
        int mostSteps = Short.MAX_VALUE / step;
        int steps = (int) Math.rint((celsius - 23) * 512 / step);
        registers.setWord(Reg.TEMPERATURE, step * Math.max(-mostSteps, Math.min(mostSteps, steps)));
        nextTick += periodTicks;
    }
}
