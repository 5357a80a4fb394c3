package io.bmi160.itests.simulation;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.Faults;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** All that the campaign throws at the driver. A fault without an end is over as soon as it has struck. */
@SuppressWarnings("ImmutableEnumChecker")
enum Fault {
    TRANSFER_FAILS((faults, size) -> faults.failTransfers(1)),
    FIFO_READ_BREAKS_OFF((faults, size) -> faults.failTransferAfter(size)),
    FIFO_CORRUPT((faults, size) -> faults.corruptNextFifoRead()),
    WRITE_DROPPED((faults, size) -> faults.dropWrites(1)),
    BROWN_OUT((faults, size) -> faults.reset()),
    HIDDEN_PAGE((faults, size) -> faults.strandOnHiddenPage()),
    HOST_HELD_BEFORE((faults, size) -> faults.stall(Duration.ofMillis(size))),
    HOST_HELD_AFTER((faults, size) -> faults.stallAfter(Duration.ofMillis(size))),
    TRANSFERS_FAIL(faults -> faults.failTransfers(Integer.MAX_VALUE), faults -> faults.failTransfers(0)),
    WRITES_DROPPED(faults -> faults.dropWrites(Integer.MAX_VALUE), faults -> faults.dropWrites(0)),
    UNPLUGGED(Faults::disconnect, Faults::reconnect),
    POWER_CUT(Faults::powerOff, Faults::powerOn),
    REPLACED(Faults::powerOff, Faults::replace),
    BUS_LOW(faults -> faults.stuckAt(0x00), Faults::unstick),
    BUS_HIGH(faults -> faults.stuckAt(0xFF), Faults::unstick),
    STREAMS_STOP(Faults::freeze, Faults::thaw),
    ACCEL_STOPS(faults -> faults.freeze(StreamType.ACCEL), faults -> faults.thaw(StreamType.ACCEL)),
    GYRO_STOPS(faults -> faults.freeze(StreamType.GYRO), faults -> faults.thaw(StreamType.GYRO)),
    ACCEL_DIES(faults -> faults.breakSensor(StreamType.ACCEL), faults -> faults.mendSensor(StreamType.ACCEL)),
    GYRO_DIES(faults -> faults.breakSensor(StreamType.GYRO), faults -> faults.mendSensor(StreamType.GYRO)),
    GYRO_DIES_FATALLY(Faults::killGyro, faults -> faults.mendSensor(StreamType.GYRO)),
    READS_LIMITED(faults -> faults.limitReadBytes(54), faults -> faults.limitReadBytes(Integer.MAX_VALUE)),
    BUS_SLOWS(faults -> faults.slowBus(1.15), faults -> faults.slowBus(1)),
    LINE_CUT(Faults::cutInterruptLines, Faults::mendInterruptLines),
    LINE_FLOATS(Faults::chatterInterruptLines, Faults::mendInterruptLines),
    LINE_GONE(Faults::failInterruptLines, Faults::mendInterruptLines),
    MAG_RESET((faults, size) -> faults.resetMagnetometer()),
    MAG_UNPLUGGED(Faults::unplugMagnetometer, Faults::plugMagnetometer),
    MAG_STUCK(Faults::stickMagnetometer, Faults::mendMagnetometer),
    SECONDARY_BUS_LOW(faults -> faults.secondaryBusStuckAt(0x00), Faults::mendMagnetometer),
    SECONDARY_BUS_HIGH(faults -> faults.secondaryBusStuckAt(0xFF), Faults::mendMagnetometer),
    MAG_INTERFACE_STOPS(faults -> faults.freeze(StreamType.MAG), faults -> faults.thaw(StreamType.MAG)),
    MAG_INTERFACE_DIES(faults -> faults.breakSensor(StreamType.MAG), faults -> faults.mendSensor(StreamType.MAG));

    private final BiConsumer<Faults, Integer> begin;
    private final Consumer<Faults> end;

    Fault(BiConsumer<Faults, Integer> strike) {
        begin = strike;
        end = null;
    }

    Fault(Consumer<Faults> begin, Consumer<Faults> end) {
        this.begin = (faults, size) -> begin.accept(faults);
        this.end = end;
    }

    boolean lasts() {
        return end != null;
    }

    boolean pausesAStream() {
        return this == STREAMS_STOP || this == ACCEL_STOPS || this == GYRO_STOPS || this == MAG_INTERFACE_STOPS;
    }

    boolean needsMagnetometer() {
        return compareTo(MAG_RESET) >= 0;
    }

    boolean holdsTheHost() {
        return this == HOST_HELD_BEFORE || this == HOST_HELD_AFTER;
    }

    /** {@code size} is in bytes or milliseconds, for the faults that have one. */
    void begin(Faults faults, int size) {
        begin.accept(faults, size);
    }

    void end(Faults faults) {
        if (end != null) {
            end.accept(faults);
        }
    }
}
