package io.bmi160.spi;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.linux.Block;
import io.bmi160.linux.ChipConnector;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.Errno;
import io.bmi160.linux.Machine;
import io.bmi160.linux.ReadLimit;
import io.bmi160.linux.Scope;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Opens one chip select of a SPI bus, and sets its mode and speed until it is closed. */
final class SpiConnector extends ChipConnector {
    static final String HOW_TO_ENABLE = "Enable SPI: on a Raspberry Pi, run `sudo raspi-config nonint do_spi 0`, which"
            + " sets dtparam=spi=on; elsewhere add a spidev device to the device tree, or plug the adapter in.";

    /** The requests for one byte of the mode would clear its other bits, such as those for dual and quad transfers. */
    private static final int SPI_IOC_RD_MODE32 = 0x80046B05;

    private static final int SPI_IOC_WR_MODE32 = 0x40046B05;
    private static final int SPI_IOC_RD_MAX_SPEED_HZ = 0x80046B04;
    private static final int SPI_IOC_WR_MAX_SPEED_HZ = 0x40046B04;
    private static final int SPI_CS_HIGH = 0x04;
    private static final int SPI_3WIRE = 0x10;
    /** spidev rounds a length up to the processor's DMA alignment, at most this, before it checks it. */
    private static final int ALIGNMENT_BYTES = 128;

    private final SpiSettings settings;
    private final ReadLimit limit = new ReadLimit();

    SpiConnector(Machine machine, SpiSettings settings, boolean search) {
        super(machine, DeviceKind.SPI, settings.sensor, search);
        this.settings = settings;
    }

    /** Returns the name of the driver of the controller that a node is on. */
    static Optional<String> controller(Machine machine, DeviceNode node) {
        // Above the device lie its bus, the folder spi_master and the controller.
        return machine.linkedName(node.sysfs() + "/device/../../../driver");
    }

    @Override
    public String description() {
        return settings.device;
    }

    @Override
    public Map<String, String> configuration() {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("device", settings.device);
        keys.put("speed.hz", String.valueOf(settings.speedHz));
        return keys;
    }

    @Override
    protected String cureIfMissing() {
        return new KernelDevices(machine).cureForMissing(settings.device).orElse(HOW_TO_ENABLE);
    }

    /** SPI cannot be read without sending, and what reads a BMI160's id writes to an SX1301's reset register. */
    @Override
    public Access access() throws BusException {
        node(settings.device);
        return Access.ON_REQUEST;
    }

    @Override
    protected BusConnection connect(Scope scope) throws BusException {
        DeviceNode node = node(settings.device);
        int descriptor = openClaimed(scope, node, 0);
        Block argument = scope.allocate(Integer.BYTES);
        setMode(scope, descriptor, argument);
        saveSetting(scope, descriptor, argument, SPI_IOC_RD_MAX_SPEED_HZ, SPI_IOC_WR_MAX_SPEED_HZ);
        check(
                write(scope, descriptor, argument, SPI_IOC_WR_MAX_SPEED_HZ, settings.speedHz),
                "speed.hz = " + settings.speedHz,
                "Use another speed.");
        limit.begin(controller(machine, node).orElse(""), bufferBytes());
        return new SpiConnection(scope, descriptor, limit, settings);
    }

    private void setMode(Scope scope, int descriptor, Block argument) throws BusException {
        int before = saveSetting(scope, descriptor, argument, SPI_IOC_RD_MODE32, SPI_IOC_WR_MODE32);
        // The polarity of chip select belongs to the board.
        int mode = (before & SPI_CS_HIGH) | settings.mode;
        check(
                write(scope, descriptor, argument, SPI_IOC_WR_MODE32, mode),
                "mode = " + settings.mode,
                "Set mode = " + (3 - settings.mode) + ".");
        if (settings.wires == 3) {
            check(
                    write(scope, descriptor, argument, SPI_IOC_WR_MODE32, mode | SPI_3WIRE),
                    "wires = 3",
                    "Wire the chip's SDO to MISO, and set wires = 4.");
        }
    }

    /** Returns a setting, and puts it back at the end: it belongs to the node, which another program may have open. */
    private int saveSetting(Scope scope, int descriptor, Block argument, int readRequest, int writeRequest)
            throws BusException {
        check(scope.ask(descriptor, readRequest, argument.address()), "to tell its settings", "See what dmesg says.");
        int before = argument.bytes().getInt(0);
        scope.onRelease(() -> write(scope, descriptor, argument, writeRequest, before));
        return before;
    }

    private static int write(Scope scope, int descriptor, Block argument, int request, int value) {
        argument.bytes().putInt(0, value);
        return scope.ask(descriptor, request, argument.address());
    }

    private int bufferBytes() {
        int bytes = machine.text("/sys/module/spidev/parameters/bufsiz")
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .orElse(ReadLimit.LONGEST_BYTES);
        return bytes < ALIGNMENT_BYTES ? bytes : bytes - bytes % ALIGNMENT_BYTES;
    }

    private void check(int result, String request, String cure) throws BusException {
        if (Errno.EINVAL.is(result)) {
            throw new BusException(
                    "The controller of " + settings.device + " refuses " + request + " (EINVAL). " + cure);
        }
        if (result < 0) {
            throw SpiConnection.failure(settings.device, result);
        }
    }
}
