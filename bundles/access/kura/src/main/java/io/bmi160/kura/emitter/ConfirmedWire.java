package io.bmi160.kura.emitter;

import java.util.Dictionary;
import java.util.concurrent.atomic.AtomicLong;
import org.osgi.service.wireadmin.Wire;

/**
 * A wire that counts the values that reached its receiver. A deleted wire swallows an update without a sign, and WireAdmin tells
 * of the deletion only later; the wire's last value shows it at once.
 */
final class ConfirmedWire implements Wire {
    private final Wire wire;
    private final AtomicLong deliveries;

    ConfirmedWire(Wire wire, AtomicLong deliveries) {
        this.wire = wire;
        this.deliveries = deliveries;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // This very envelope.
    public void update(Object value) {
        // Equinox updates and deletes a wire under this lock, and a deletion clears the last value.
        synchronized (wire) {
            wire.update(value);
            if (wire.getLastValue() == value) {
                deliveries.incrementAndGet();
            }
        }
    }

    @Override
    public boolean isValid() {
        return wire.isValid();
    }

    @Override
    public boolean isConnected() {
        return wire.isConnected();
    }

    @Override
    public Class<?>[] getFlavors() {
        return wire.getFlavors();
    }

    @Override
    public Object poll() {
        return wire.poll();
    }

    @Override
    public Object getLastValue() {
        return wire.getLastValue();
    }

    @Override
    public Dictionary<?, ?> getProperties() {
        return wire.getProperties();
    }

    @Override
    public String[] getScope() {
        return wire.getScope();
    }

    @Override
    public boolean hasScope(String name) {
        return wire.hasScope(name);
    }
}
