package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Gap;
import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.simulator.Motion;
import io.bmi160.simulator.SimulatedChip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;

/** The three chip features as bundles. Register addresses and bits are the datasheet's. */
public class FeaturesIT extends InFramework {
    /** A knock of 3 g along -x for 2 ms, every 0.4 s. */
    private static final Motion KNOCKS = (seconds, mps2) -> {
        mps2[0] = seconds % 0.4 < 0.002 ? -3 * Motion.GRAVITY_MPS2 : 0;
        mps2[1] = 0;
        mps2[2] = Motion.GRAVITY_MPS2;
    };

    private final List<Bundle> installed = new ArrayList<>();
    private final List<ServiceRegistration<?>> services = new ArrayList<>();
    private SimulatedChip chip;
    private Recorder recorder;
    private Bmi160 sensor;

    @Before
    public void stream() throws Exception {
        chip = SimulatedChip.builder().clock(BusClock.system()).build();
        services.add(context.registerService(BusConnector.class, chip.connector(), null));
        recorder = gateway.listen(Map.of());
        gateway.configure(DRIVER, "imu0", "accel.rate.hz=50", "gyro.rate.hz=25");
        gateway.awaitState("imu0", SensorState.RUNNING);
        sensor = gateway.sensor("imu0").orElseThrow();
    }

    @After
    public void takeAllOut() throws Exception {
        for (Bundle bundle : installed) {
            if (bundle.getState() != Bundle.UNINSTALLED) {
                bundle.uninstall();
            }
        }
        services.forEach(ServiceRegistration::unregister);
        assertThat(chip.complaints()).isEmpty();
    }

    @Test
    public void eventsComeAndGoMidStream() throws Exception {
        gateway.configure("io.bmi160.events", "imu0", "single.tap.enabled=true");
        comeAndGo("events", () -> chip.peek(0x50) == 0x20, () -> {
            gateway.configure("io.bmi160.events", "imu0", "single.tap.enabled=true", "tap.threshold.g=1");
            await("the new threshold is in force").until(() -> chip.peek(0x64) == 4);
        });
        assertThat(chip.peek(0x64)).isEqualTo(0x0A);
    }

    @Test
    public void stepsComeAndGoMidStream() throws Exception {
        gateway.configure("io.bmi160.steps", "imu0");
        comeAndGo("steps", () -> (chip.peek(0x7B) & 0x08) != 0, () -> {
            gateway.configure("io.bmi160.steps", "imu0", "mode=robust");
            await("the robust mode is in force").until(() -> chip.peek(0x7A) == 0x1D);
        });
        assertThat(chip.peek(0x7A)).isEqualTo(0x15);
    }

    @Test
    public void theMagnetometerComesAndGoesMidStream() throws Exception {
        gateway.configure("io.bmi160.mag", "imu0", "rate.hz=25");
        comeAndGo("mag", () -> (chip.peek(0x47) & 0x20) != 0, () -> {
            gateway.configure("io.bmi160.mag", "imu0", "rate.hz=12.5");
            recorder.awaitSamples(
                    "a field at the new rate",
                    batch -> batch.mag().size() > 0 && batch.mag().nominalRateHz() == 12.5,
                    1);
        });
        await("the interface is off").until(() -> chip.peek(0x03) == 0x14 && chip.peek(0x6B) == 0);
        long delivered = recorder.batches().stream()
                .mapToLong(batch -> batch.mag().size())
                .sum();
        long lost = recorder.batches().stream()
                .map(batch -> batch.mag().gap())
                .mapToLong(Gap::lost)
                .sum();
        assertThat(chip.made(StreamType.MAG)).isPositive().isBetween(delivered, delivered + lost);
    }

    @Test
    public void aHandlerInAThirdBundleGetsATap() throws Exception {
        start(BundleFiles.url("org.apache.felix.eventadmin"));
        Bundle third = start(context.getProperty(BundleFiles.HANDLER));
        start(BundleFiles.url("events"));
        gateway.configure("io.bmi160.events", "imu0", "single.tap.enabled=true");
        gateway.configure(DRIVER, "imu0", "mount=y,-x,z");
        await("the mount is in force")
                .until(() -> sensor.status().settings().get("mount").equals("y,-x,z"));
        await("the engine runs").until(() -> chip.peek(0x50) == 0x20);
        long beforeNanos = System.nanoTime();
        chip.setMotion(KNOCKS);

        Supplier<?> handler = await("the handler is there")
                .until(() -> gateway.services(Supplier.class), found -> found.size() == 1)
                .get(0);
        Map<?, ?> tap = await("it has a tap").until(() -> (Map<?, ?>) handler.get(), last -> !last.isEmpty());

        assertThat(third.getHeaders().get("Import-Package")).doesNotContain("io.bmi160");
        assertThat(List.of(tap.get("sensor"), tap.get("type"), tap.get("axis"), tap.get("lost.before")))
                .isEqualTo(List.of("imu0", "single.tap", "y", 0L));
        assertThat((Long) tap.get("time.ns")).isBetween(beforeNanos, System.nanoTime());
        assertThat((Long) tap.get("uncertainty.ns")).isPositive();
        assertThat((Long) tap.get("timestamp"))
                .isBetween(System.currentTimeMillis() - 60_000, System.currentTimeMillis());
    }

    @Test
    public void aStuckListenerHoldsUpNeitherTheChipNorAnother() throws Exception {
        Semaphore gate = new Semaphore(0);
        List<SensorEvent> heard = new CopyOnWriteArrayList<>();
        List<SensorEvent> ofAnotherSensor = new CopyOnWriteArrayList<>();
        listen(event -> gate.acquireUninterruptibly(), Map.of());
        listen(heard::add, Map.of("sensor", "imu0"));
        listen(ofAnotherSensor::add, Map.of("sensor", "imu1"));
        start(BundleFiles.url("events"));
        gateway.configure("io.bmi160.events", "imu0", "single.tap.enabled=true");
        chip.setMotion(KNOCKS);

        await("three taps").until(() -> heard.size() >= 3);

        assertThat(gate.getQueueLength()).isEqualTo(1);
        gate.release(1000);
        assertThat(ofAnotherSensor).isEmpty();
        recorder.assertUnbroken("imu0", StreamType.ACCEL);
    }

    private void comeAndGo(String part, BooleanSupplier isOn, Step reconfiguration) throws Exception {
        Bundle bundle = start(BundleFiles.url(part));
        awaitFeature(part, isOn, true);
        bundle.stop();
        awaitFeature(part, isOn, false);
        bundle.start();
        awaitFeature(part, isOn, true);
        bundle.update();
        awaitFeature(part, isOn, true);
        chip.faults().reset();
        awaitFeature(part, isOn, true);
        assertOnlyGapIsTheReset();
        long resets = chip.softResets();
        reconfiguration.run();
        bundle.uninstall();
        awaitFeature(part, isOn, false);

        assertThat(chip.softResets()).isEqualTo(resets);
        assertThat(sensor.status().warnings()).isEmpty();
        assertOnlyGapIsTheReset();
    }

    private void assertOnlyGapIsTheReset() {
        assertThat(sensor.status().faults()).isEqualTo(1);
        recorder.assertBrokenOnlyByGaps("imu0", StreamType.ACCEL, 1);
        recorder.assertBrokenOnlyByGaps("imu0", StreamType.GYRO, 1);
    }

    private void awaitFeature(String part, BooleanSupplier isOn, boolean on) {
        await(part + (on ? " is on" : " is off"))
                .until(() ->
                        isOn.getAsBoolean() == on && sensor.status().features().containsKey(part) == on);
        recorder.awaitSamples("imu0", 50, 10);
    }

    private Bundle start(String url) throws BundleException {
        Bundle bundle = context.installBundle(url);
        installed.add(0, bundle);
        bundle.start();
        return bundle;
    }

    private void listen(SensorEventListener listener, Map<String, ?> properties) {
        services.add(context.registerService(SensorEventListener.class, listener, Gateway.dictionary(properties)));
    }

    private interface Step {
        void run() throws Exception;
    }
}
