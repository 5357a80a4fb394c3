package io.bmi160.gpio;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.linux.Connector;
import io.bmi160.linux.Machine;
import io.bmi160.linux.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Finds and requests the lines. The kernel gives a line to one user, so they need no claim of ours. */
final class GpioConnector extends Connector<InterruptLines> implements InterruptConnector {
    private final GpioSettings settings;
    private final LongSupplier nanoClock;

    GpioConnector(Machine machine, GpioSettings settings, LongSupplier nanoClock) {
        super(machine);
        this.settings = settings;
        this.nanoClock = nanoClock;
    }

    @Override
    public String sensor() {
        return settings.sensor;
    }

    @Override
    public String description() {
        return settings.wires.stream()
                .map(wire -> wire.pin + " on " + wire.line)
                .collect(Collectors.joining(", "));
    }

    @Override
    protected InterruptLines connect(Scope scope) throws BusException {
        List<EdgeCounter> counters = new ArrayList<>();
        // The chips' own descriptors are needed only to request the lines.
        try (Scope search = new Scope(scope.kernel())) {
            LineDirectory directory = new LineDirectory(machine, search);
            for (Wire wire : settings.wires) {
                Line line = directory.find(wire);
                int descriptor = scope.own(line.chip.request(line.offset, wire, "bmi160-" + settings.sensor));
                counters.add(new EdgeCounter(scope, descriptor, wire));
            }
        }
        return new GpioLines(scope, counters, nanoClock);
    }
}
