package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Snapshot.FACTORY_PID;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.kura.wire.WireHelperService;
import org.eclipse.kura.wire.WireRecord;
import org.eclipse.kura.wire.WireSupport;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.service.wireadmin.Consumer;
import org.osgi.service.wireadmin.Wire;
import org.osgi.service.wireadmin.WireAdmin;

/** The emitter on the WireAdmin that Kura ships, while its wire is deleted and drawn again and again. */
@SuppressWarnings("JdkObsolete") // The framework takes a Dictionary.
public class WireDeletionIT extends InKura {
    private static final int DELETIONS = 900;
    private static final double PERIOD_MICROS = 2500;

    private final Semaphore arrivals = new Semaphore(0);
    private final AtomicLong reportedLost = new AtomicLong();
    private final List<String> miscounts = new CopyOnWriteArrayList<>();

    @Test
    public void betweenAnyTwoSamplesTheReportedLossIsTheMissingPeriods() throws Exception {
        List<Bundle> bundles = new ArrayList<>();
        CompletableFuture<String> emitterPid = new CompletableFuture<>();
        WireHelperService helper = (component, reference) -> {
            emitterPid.complete((String) reference.getProperty("service.pid"));
            return new Support();
        };
        var registrations = List.of(
                context.registerService(WireHelperService.class, helper, null),
                context.registerService(Consumer.class, new Receiver(), new Hashtable<>(Map.of("service.pid", "end"))));
        try {
            for (String name : List.of("org.eclipse.equinox.util", "org.eclipse.equinox.wireadmin")) {
                bundles.add(
                        0, context.installBundle(Project.bundle(name).toUri().toString()));
                bundles.get(0).start();
            }
            gateway.install(Project.DP);
            gateway.configure(
                    "stream",
                    Map.of(FACTORY_PID, "io.bmi160.kura.emitter", "format", "records", "envelope.interval.ms", 0));
            gateway.configure("chip", Map.of(FACTORY_PID, "io.bmi160.simulator", "scene", "still", "time", "virtual"));
            gateway.configure(
                    "driver", Map.of(FACTORY_PID, "io.bmi160.driver", "accel.rate.hz", "400", "gyro.rate.hz", "0"));
            WireAdmin admin = context.getService(context.getServiceReference(WireAdmin.class));

            for (int i = 0; i < DELETIONS; i++) {
                arrivals.drainPermits();
                Wire wire = admin.createWire(emitterPid.get(30, SECONDS), "end", new Hashtable<>());
                assertThat(arrivals.tryAcquire(30, SECONDS))
                        .as("an envelope on wire %d", i)
                        .isTrue();
                admin.deleteWire(wire);
            }
        } finally {
            registrations.forEach(registration -> registration.unregister());
            for (Bundle bundle : bundles) {
                bundle.uninstall();
            }
        }

        assertThat(miscounts).isEmpty();
        assertThat(reportedLost.get()).isPositive();
    }

    private final class Receiver implements Consumer {
        private Object previousEnvelope;
        private Wire previousWire;
        private long previousMicros;
        private long lost;

        @Override
        @SuppressWarnings("ReferenceEquality") // This very envelope.
        public synchronized void updated(Wire wire, Object envelope) {
            // WireAdmin can revive a deleted wire from its stored configuration, and each wire gets every envelope.
            if (envelope == previousEnvelope && !wire.equals(previousWire)) {
                return;
            }
            previousEnvelope = envelope;
            previousWire = wire;
            for (Object record : (List<?>) envelope) {
                var values = ((WireRecord) record).getProperties();
                lost += (Long) values.get("lost").getValue();
                if (values.containsKey("az_mps2")) {
                    long micros = (Long) values.get("time_us").getValue();
                    long missing = Math.round((micros - previousMicros) / PERIOD_MICROS) - 1;
                    if (previousMicros != 0 && lost != missing) {
                        miscounts.add(lost + " reported of " + missing + " missing");
                    }
                    reportedLost.addAndGet(lost);
                    previousMicros = micros;
                    lost = 0;
                }
            }
            arrivals.release();
        }

        @Override
        public void producersConnected(Wire[] wires) {}
    }

    /** Like Kura's, it updates the wires that it was last told of. */
    private static final class Support implements WireSupport {
        private Wire[] wires = {};

        @Override
        public synchronized void consumersConnected(Wire[] connected) {
            wires = connected == null ? new Wire[0] : connected;
        }

        @Override
        public synchronized void emit(List<WireRecord> records) {
            for (Wire wire : wires) {
                wire.update(records);
            }
        }

        @Override
        public Object polled(Wire wire) {
            return wire.getLastValue();
        }

        @Override
        public void updated(Wire wire, Object value) {}

        @Override
        public void producersConnected(Wire[] connected) {}
    }
}
