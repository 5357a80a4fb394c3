package io.bmi160.i2c;

import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.Machine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;

/** What sysfs says about an I2C bus. */
final class Adapter {
    private final Machine machine;
    private final DeviceNode node;

    Adapter(Machine machine, DeviceNode node) {
        this.machine = machine;
        this.node = node;
    }

    String name() {
        return machine.text(node.sysfs() + "/name").orElse("I2C adapter");
    }

    /** Returns 0 unless the device tree states the clock, which it does as one big-endian cell. */
    int speedHz() {
        try {
            byte[] cell = Files.readAllBytes(machine.file(node.sysfs() + "/device/of_node/clock-frequency"));
            return cell.length == Integer.BYTES
                    ? Math.max(0, ByteBuffer.wrap(cell).getInt())
                    : 0;
        } catch (IOException unstated) {
            return 0;
        }
    }
}
