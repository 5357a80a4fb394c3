package io.bmi160.i2c;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.linux.DeviceKind;
import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.Errno;
import io.bmi160.linux.KernelDevice;
import io.bmi160.linux.Machine;
import io.bmi160.linux.Scope;
import java.util.Map;
import java.util.Optional;

/** An address in a search. It finds out, without writing, whether what is there can be sent a register number. */
final class I2cCandidate implements BusCandidate {
    private final Machine machine;
    private final I2cSettings settings;
    private final I2cConnector connector;

    I2cCandidate(Machine machine, I2cSettings settings) {
        this.machine = machine;
        this.settings = settings;
        connector = new I2cConnector(machine, settings, true, System::nanoTime);
    }

    @Override
    public String description() {
        return connector.description();
    }

    @Override
    public Map<String, String> configuration() {
        return connector.configuration();
    }

    @Override
    public BusConnection open() throws BusException {
        return connector.open();
    }

    @Override
    public Access access() throws BusException {
        // This sends nothing, and says why if the address cannot be had.
        connector.open().close();
        DeviceNode node = DeviceKind.I2C.require(machine, settings.device, connector::cureIfMissing);
        Optional<KernelDevice> listed = new KernelClients(machine).at(node, settings.address);
        if (listed.filter(KernelDevice::isBmi160).isPresent()) {
            return Access.HARMLESS;
        }
        BareRead answer = listen(node);
        if (answer.repeatsOneByte()) {
            return Access.NEVER;
        }
        boolean hasId = answer.isWhole() && (answer.beginsLikeBmi160() || answer.beginsLikeNewerPart());
        return hasId ? Access.HARMLESS : Access.ON_REQUEST;
    }

    private BareRead listen(DeviceNode node) throws BusException {
        Scope scope = new Scope(machine.kernel());
        try {
            int descriptor = scope.own(DeviceKind.I2C.open(machine, node));
            machine.claims().claimFor(null).take(scope, descriptor, node, settings.address.number, description());
            check(scope.ask(descriptor, I2cConnector.I2C_SLAVE, settings.address.number));
            BareRead answer = BareRead.manyBytes(scope, descriptor);
            if (!answer.isUnsupported()) {
                check(answer.result);
            }
            return answer;
        } finally {
            scope.close();
        }
    }

    private void check(int result) throws BusException {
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
}
