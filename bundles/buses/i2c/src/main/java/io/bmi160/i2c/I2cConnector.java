package io.bmi160.i2c;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.linux.Block;
import io.bmi160.linux.ChipConnector;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.Errno;
import io.bmi160.linux.KernelDevice;
import io.bmi160.linux.Machine;
import io.bmi160.linux.ReadLimit;
import io.bmi160.linux.Scope;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Opens one address on an I2C bus. */
final class I2cConnector extends ChipConnector {
    static final String HOW_TO_ENABLE = "Enable I2C: on a Raspberry Pi, run `sudo raspi-config nonint do_i2c 0`, which"
            + " sets dtparam=i2c_arm=on; elsewhere run `sudo modprobe i2c-dev`, or plug the adapter in.";
    /** Fails if a kernel driver has the address. Transfers do not check that. */
    static final int I2C_SLAVE = 0x0703;

    private static final int I2C_FUNCS = 0x0705;
    private static final long FUNC_I2C = 1;
    private static final long FUNC_WRITE_BYTE_DATA = 0x00100000;
    private static final long FUNC_READ_I2C_BLOCK = 0x04000000;

    private final I2cSettings settings;
    private final boolean search;
    private final OtherAddress otherAddress;
    private final LongSupplier nanoClock;
    private final ReadLimit limit = new ReadLimit();

    I2cConnector(Machine machine, I2cSettings settings, boolean search, LongSupplier nanoClock) {
        super(machine, DeviceKind.I2C, settings.sensor, search);
        this.settings = settings;
        this.search = search;
        this.nanoClock = nanoClock;
        otherAddress = new OtherAddress(settings.address.other(), claim(), nanoClock);
    }

    @Override
    public String description() {
        return settings.device + ", address " + settings.address;
    }

    @Override
    public Map<String, String> configuration() {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("device", settings.device);
        keys.put("address", settings.address.toString());
        return keys;
    }

    @Override
    protected String cureIfMissing() {
        boolean busExists = settings.device.matches("/dev/i2c-\\d+")
                && Files.exists(machine.file(settings.device.replace("/dev/", "/sys/bus/i2c/devices/")));
        return busExists
                ? "The kernel has this bus: run `sudo modprobe i2c-dev` and add i2c-dev to /etc/modules, or in a"
                        + " container pass the device in."
                : HOW_TO_ENABLE;
    }

    /** Finds out, without writing, whether what is there can be sent a register number. */
    @Override
    public Access access() throws BusException {
        // This sends nothing, and says why if the address cannot be had.
        open().close();
        DeviceNode node = node(settings.device);
        Optional<KernelDevice> listed = new KernelClients(machine).at(node, settings.address);
        if (listed.filter(KernelDevice::isBmi160).isPresent()) {
            return Access.HARMLESS;
        }
        try (Scope scope = new Scope(machine.kernel())) {
            int descriptor = openClaimed(scope, node, settings.address.number);
            checkAnswer(scope.ask(descriptor, I2C_SLAVE, settings.address.number));
            BareRead answer = BareRead.manyBytes(scope, descriptor);
            if (!answer.isUnsupported()) {
                checkAnswer(answer.result);
            }
            if (answer.repeatsOneByte()) {
                return Access.NEVER;
            }
            boolean hasId = answer.isWhole() && (answer.beginsLikeBmi160() || answer.beginsLikeNewerPart());
            return hasId ? Access.HARMLESS : Access.ON_REQUEST;
        }
    }

    @Override
    protected BusConnection connect(Scope scope) throws BusException {
        DeviceNode node = node(settings.device);
        Adapter adapter = new Adapter(machine, node);
        int descriptor = openClaimed(scope, node, settings.address.number);
        Transport transport = transport(scope, descriptor, adapter);
        int selected = scope.ask(descriptor, I2C_SLAVE, settings.address.number);
        if (Errno.EBUSY.is(selected)) {
            throw new BusException(
                    description() + " is held by " + new KernelClients(machine).whoHolds(node, settings.address));
        }
        check(selected);
        limit.begin(adapter.name(), transport.maxReadBytes());
        Supplier<String> advice = search
                ? () -> ". " + OtherAddress.CHECK_WIRING
                : () -> otherAddress.advice(scope, descriptor, node)
                        + new KernelClients(machine).powerAdvice(node, settings.address);
        int speedHz = settings.speedHz > 0 ? settings.speedHz : adapter.speedHz();
        return new I2cConnection(scope, transport, limit, settings, speedHz, description(), advice, nanoClock);
    }

    private Transport transport(Scope scope, int descriptor, Adapter adapter) throws BusException {
        Block answer = scope.allocate(Long.BYTES);
        check(scope.ask(descriptor, I2C_FUNCS, answer.address()));
        long functions = answer.word(0);
        if ((functions & FUNC_I2C) != 0) {
            return new CombinedTransport(scope, descriptor);
        }
        if ((functions & FUNC_READ_I2C_BLOCK) != 0 && (functions & FUNC_WRITE_BYTE_DATA) != 0) {
            return new SmbusTransport(scope, descriptor);
        }
        throw new BusException(settings.device + " (" + adapter.name() + ") has neither plain I2C transfers nor I2C"
                + " block reads with byte writes, so it cannot read the chip's FIFO. Use another bus or adapter.");
    }

    private void checkAnswer(int result) throws BusException {
        String where = description() + " (" + Errno.nameOf(result) + ")";
        if (Errno.ENXIO.is(result) || Errno.EREMOTEIO.is(result) || Errno.EIO.is(result)) {
            throw new NoAnswerException("Nothing answers at " + where + ". " + OtherAddress.CHECK_WIRING);
        }
        if (result < 0) {
            // Some adapters report a missing acknowledgement as a timeout.
            throw new BusException("Nothing answers at " + where + ", or the bus is stuck. Check the chip's power and"
                    + " the pull-ups on SDA and SCL.");
        }
    }

    private void check(int result) throws BusException {
        if (result < 0) {
            throw new BusException(settings.device + " does not answer as an I2C bus (" + Errno.nameOf(result)
                    + "). Check its adapter, and see what dmesg says.");
        }
    }
}
