package io.bmi160.benchmarks.process;

import static io.bmi160.api.StreamType.ACCEL;
import static io.bmi160.api.StreamType.GYRO;
import static io.bmi160.api.StreamType.MAG;

import io.bmi160.simulator.Faults;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** A fault of the simulator, and what ends it. */
record Mishap(String name, Consumer<Faults> begin, Consumer<Faults> end) {
    static final List<Mishap> ALL = List.of(
            new Mishap("transfer fails", faults -> faults.failTransfers(1)),
            new Mishap("FIFO read breaks off", faults -> faults.failTransferAfter(40)),
            new Mishap("FIFO corrupt", Faults::corruptNextFifoRead),
            new Mishap("write dropped", faults -> faults.dropWrites(1)),
            new Mishap("brown-out", Faults::reset),
            new Mishap("hidden page", Faults::strandOnHiddenPage),
            new Mishap("host held before", faults -> faults.stall(Duration.ofSeconds(5))),
            new Mishap("host held after", faults -> faults.stallAfter(Duration.ofSeconds(5))),
            new Mishap("magnetometer reset", Faults::resetMagnetometer),
            new Mishap("unplugged", Faults::disconnect, Faults::reconnect),
            new Mishap("power cut", Faults::powerOff, Faults::powerOn),
            new Mishap("replaced", Faults::powerOff, Faults::replace),
            new Mishap("bus low", faults -> faults.stuckAt(0x00), Faults::unstick),
            new Mishap("bus high", faults -> faults.stuckAt(0xFF), Faults::unstick),
            new Mishap("streams stop", Faults::freeze, Faults::thaw),
            new Mishap("accel stops", faults -> faults.freeze(ACCEL), faults -> faults.thaw(ACCEL)),
            new Mishap("gyro stops", faults -> faults.freeze(GYRO), faults -> faults.thaw(GYRO)),
            new Mishap("mag stops", faults -> faults.freeze(MAG), faults -> faults.thaw(MAG)),
            new Mishap("accel dies", faults -> faults.breakSensor(ACCEL), faults -> faults.mendSensor(ACCEL)),
            new Mishap("gyro dies", faults -> faults.breakSensor(GYRO), faults -> faults.mendSensor(GYRO)),
            new Mishap("mag dies", faults -> faults.breakSensor(MAG), faults -> faults.mendSensor(MAG)),
            new Mishap("line cut", Faults::cutInterruptLines, Faults::mendInterruptLines),
            new Mishap("line floats", Faults::chatterInterruptLines, Faults::mendInterruptLines),
            new Mishap("line gone", Faults::failInterruptLines, Faults::mendInterruptLines),
            new Mishap("magnetometer unplugged", Faults::unplugMagnetometer, Faults::plugMagnetometer),
            new Mishap("magnetometer stuck", Faults::stickMagnetometer, Faults::mendMagnetometer),
            new Mishap("secondary bus low", faults -> faults.secondaryBusStuckAt(0x00), Faults::mendMagnetometer));

    /** One that is over as soon as it has struck. */
    private Mishap(String name, Consumer<Faults> strike) {
        this(name, strike, faults -> {});
    }
}
