package io.bmi160.benchmarks.process;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.atomic.LongAdder;

/** A simulated bus in real time that adds up the processor time of its transfers, in which the simulator does its work. */
record MeteredBus(BusConnector bus, LongAdder spentNanos) implements BusConnector {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    @Override
    public String sensor() {
        return bus.sensor();
    }

    @Override
    public String description() {
        return bus.description();
    }

    @Override
    public BusConnection open() throws BusException {
        return new Connection(bus.open(), spentNanos);
    }

    private record Connection(BusConnection inner, LongAdder spentNanos) implements BusConnection {
        @Override
        public BusType type() {
            return inner.type();
        }

        @Override
        public int speedHz() {
            return inner.speedHz();
        }

        @Override
        public int maxReadBytes() {
            return inner.maxReadBytes();
        }

        @Override
        public void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
            long beforeNanos = THREADS.getCurrentThreadCpuTime();
            inner.transfer(write, writeLength, read, readLength);
            spentNanos.add(THREADS.getCurrentThreadCpuTime() - beforeNanos);
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
