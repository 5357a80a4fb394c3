package io.bmi160.simulator;

import io.bmi160.api.StreamType;
import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Breaks the chip, the bus or the host. Any thread may call these.
 *
 * <p>A fault that changes the chip or its answers in silence also excuses the driver, until its next soft reset, from
 * the rules that depend on the chip's state.
 */
@ProviderType
public interface Faults {
    /** Makes the next transfers throw before the chip sees them. This replaces any count that is left. */
    void failTransfers(int count);

    /** Makes the next FIFO read throw once it has taken this many bytes from the FIFO, or at its end if shorter. */
    void failTransferAfter(int bytes);

    /** Pulls the bus wires. The chip runs on; I2C transfers throw, and SPI reads 0xFF. */
    void disconnect();

    /** Ends {@link #disconnect()}. */
    void reconnect();

    /** Cuts the chip's supply. I2C transfers throw, and SPI reads 0x00. */
    void powerOff();

    /** Ends {@link #powerOff()}. The chip answers 10 ms later, in its reset state. */
    void powerOn();

    /** Sets ERR_REG's fatal_err, which only cutting the power clears. The samples go on. */
    void fatalError();

    /** Resets the chip as a brown-out does, leaving no flag. */
    void reset();

    /** Makes every byte that the host reads this value. The chip still sees each transfer, so FIFO reads eat frames. */
    void stuckAt(int byteValue);

    /** Ends {@link #stuckAt(int)}. */
    void unstick();

    /** Turns the first FIFO byte of the next FIFO read into a header that does not exist. The read eats its frames. */
    void corruptNextFifoRead();

    /** Makes the chip ignore the next write transfers, commands included. This replaces any count that is left. */
    void dropWrites(int count);

    /** Holds the host inside its next transfer, before the first byte. */
    void stall(Duration duration);

    /** Holds the host inside its next transfer, after the last byte. */
    void stallAfter(Duration duration);

    /** Stops all samples while registers and sensortime look healthy. No reset cures it. */
    void freeze();

    /** Ends {@link #freeze()}, and the freezing of any one sensor. */
    void thaw();

    /** Freezes one sensor alone. For the magnetometer, data mode stops and manual mode still works. */
    void freeze(StreamType type);

    /** Thaws one sensor. */
    void thaw(StreamType type);

    /**
     * Drops one sensor to suspend, where it ignores every command to start. No reset cures it. The others run on. For the
     * magnetometer, it is the BMI160's secondary interface that breaks.
     */
    void breakSensor(StreamType type);

    /** Breaks the gyroscope as {@link #breakSensor} does, and has {@link #fatalError()} follow 3 s after a try to start it. */
    void killGyro();

    /** Ends {@link #breakSensor} and {@link #killGyro()}. The sensor stays suspended until it is started. */
    void mendSensor(StreamType type);

    /**
     * Makes an axis, 0 to 2 for x to z, feel nothing: neither motion nor noise nor the self-test. No reset cures it. For
     * the magnetometer this is {@link #breakMagnetometerAxis}.
     */
    void breakAxis(StreamType type, int axis);

    /** Makes the gyroscope fail its self-test, though its data looks sound. No reset cures it. */
    void damageGyroDrive();

    /** Ends the two faults above, for the accelerometer and the gyroscope. */
    void mendAxes();

    /** Makes the next NVM write look as usual and use up a cycle, but store nothing. */
    void failNextNvmWrite();

    /** Makes the next NVM write store nothing, and keep nvm_rdy clear until a reset. */
    void hangNextNvmWrite();

    /** Cuts the supply for a moment halfway through the next NVM write: 0x70 to 0x73 are new, and the rest is erased. */
    void cutPowerDuringNextNvmWrite();

    /**
     * Puts another specimen in the chip's place, with its own bias, gain error and trim, a factory NVM and nothing frozen
     * or broken. It has power, and answers 10 ms later. Exact offsets, and faults of the bus and of the lines, stay.
     */
    void replace();

    /**
     * Gives the bus a limit that it does not tell of. The first longer read throws before the chip sees it, and from then
     * on connections state the limit. {@link Integer#MAX_VALUE} ends it.
     */
    void limitReadBytes(int bytes);

    /** Makes bytes take from 0.1 to 1000 times as long as the stated speed says. A factor of 1 ends it. */
    void slowBus(double factor);

    /** Keeps all edges from the host. Each fault of the lines replaces the one before. */
    void cutInterruptLines();

    /** Makes waiting on the lines throw, and opening them too. */
    void failInterruptLines();

    /** Lets the wired lines float: in place of the chip's edges, the host sees one every 50 µs. */
    void chatterInterruptLines();

    /** Ends any fault of the lines. A line that is active already gives no edge. */
    void mendInterruptLines();

    /** Leaves the chip on its hidden register page, as a driver killed halfway does. Every register reads 0x00. */
    void strandOnHiddenPage();

    /** Takes the magnetometer off the secondary bus, so that nothing answers there. */
    void unplugMagnetometer();

    /** Ends {@link #unplugMagnetometer()}, or adds the one that a chip was built without. It has just powered up. */
    void plugMagnetometer();

    /** Cuts the magnetometer's supply for a moment. A BMM150 is then in suspend, and reads zeros. */
    void resetMagnetometer();

    /** Makes the BMM150 give its last x, y and z for ever, each time marked as new. No reset cures it. */
    void stickMagnetometer();

    /** Makes one of the BMM150's own axes, 0 to 2 for x to z, feel nothing and fail its self-tests. No reset cures it. */
    void breakMagnetometerAxis(int axis);

    /** Makes every byte that is read on the secondary bus this value, as missing pull-ups do. */
    void secondaryBusStuckAt(int byteValue);

    /** Ends the three faults above. */
    void mendMagnetometer();
}
