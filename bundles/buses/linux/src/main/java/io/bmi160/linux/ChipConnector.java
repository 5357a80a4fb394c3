package io.bmi160.linux;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;

/** The way to one chip on a device node, for a configuration or for a search. */
public abstract class ChipConnector extends Connector<BusConnection> implements BusConnector, BusCandidate {

    private final DeviceKind kind;
    private final String sensor;
    private final Claims.Claim claim;

    /** A search holds the chip only while it has it open. */
    protected ChipConnector(Machine machine, DeviceKind kind, String sensor, boolean search) {
        super(machine);
        this.kind = kind;
        this.sensor = sensor;
        claim = machine.claims().claimFor(search ? null : sensor);
    }

    /** Returns a sentence on how to get the device node. */
    protected abstract String cureIfMissing();

    @Override
    public final String sensor() {
        return sensor;
    }

    @Override
    public final void retire() {
        super.retire();
        claim.end();
    }

    /** Returns this user's hold on the chip. */
    protected final Claims.Claim claim() {
        return claim;
    }

    /** Looks the path up afresh, since an adapter may have been replaced. */
    protected final DeviceNode node(String device) throws BusException {
        try {
            return kind.require(machine, device, this::cureIfMissing);
        } catch (BusException gone) {
            // Its number may go to another adapter.
            claim.release();
            throw gone;
        }
    }

    /** Returns a descriptor of the node, with one slot on it claimed. */
    protected final int openClaimed(Scope scope, DeviceNode node, int slot) throws BusException {
        int descriptor = scope.own(kind.open(machine, node));
        claim.take(scope, descriptor, node, slot, description());
        return descriptor;
    }
}
