package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Recorder.GRAVITY_MPS2;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.OptionUtils.combine;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.steps.StepCounter;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.After;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceRegistration;

/** One sensor name and one state directory, with a simulator and a real chip in turn. */
public class SimulatedStateIT extends InFramework {
    private ServiceRegistration<?> realBus;

    @Configuration
    @Override
    public Option[] framework() throws IOException {
        return combine(super.framework(), bundle(BundleFiles.url("vibration")), bundle(BundleFiles.url("steps")));
    }

    @After
    public void unplug() {
        if (realBus != null) {
            realBus.unregister();
            realBus = null;
        }
    }

    @Test
    public void eachKeepsItsOwnOffsetsAndLevel() throws Exception {
        gateway.startSensor("imu0");
        type("imu:offsets --accel-mg 390,0,0 --gyro-dps 0,0,0");
        type("imu:level");
        assertThat(commissioning()).contains("390", "level.tilt.deg");

        useRealChip();
        assertThat(commissioning()).doesNotContain("390", "level.tilt.deg");
        assertThat(accelX()).isCloseTo(0, within(0.1 * GRAVITY_MPS2));
        type("imu:offsets --accel-mg -195,0,0 --gyro-dps 0,0,0");

        useSimulator();
        assertThat(commissioning()).contains("390");
        type("imu:offsets --clear");
        type("imu:level --clear");
        assertThat(commissioning()).doesNotContain("390", "195");

        useRealChip();
        assertThat(commissioning()).contains("-195");
    }

    @Test
    public void simulatedStepsAndAlarmsStayWithTheSimulator() throws Exception {
        gateway.configure("io.bmi160.steps", "imu0", "mode=sensitive");
        gateway.configure("io.bmi160.vibration", "imu0", "window.s=0.5", "hold.s=0", "alarm.velocity.mmps=3");
        gateway.configure(DRIVER, "imu0", "gyro.rate.hz=0");
        gateway.configure(SIMULATOR, "imu0", "scene=walk", "time=virtual");
        await("steps are counted").until(() -> steps() > 0);
        // 2 m/s² at 25 Hz is 9 mm/s RMS.
        gateway.configure(SIMULATOR, "imu0", "scene=machine", "machine.amplitude.mps2=2", "time=virtual");
        await("the alarm rises").until(() -> standing() == Condition.ALARM);
        long walked = steps();

        useRealChip();
        assertThat(steps()).isZero();
        assertThat(standing()).isNotEqualTo(Condition.ALARM);

        unplug();
        gateway.configure(SIMULATOR, "imu0", "start=manual");
        await("the simulator's are back").until(() -> standing() == Condition.ALARM && steps() >= walked);
    }

    @Test
    public void aRealChipTakesTheSensorFromASimulatorOfTheSameName() throws Exception {
        Bmi160 sensor = gateway.startSensor("imu0");
        SimulatedChip chip = SimulatedChip.builder().clock(BusClock.system()).build();

        realBus = context.registerService(BusConnector.class, new RealBus(chip.connector()), null);

        await("the real chip is opened").until(chip::isOpen);
        assertThat(sensor.status().isSimulated()).isFalse();
    }

    /** A user of the sensor who brings a bus as it is bound would wait for that other thread, and that for the user. */
    @Test
    public void anotherThreadCanBringTheFirstBusWhileTheSensorIsBeingRegistered() throws Exception {
        BusConnector bus = new RealBus(
                SimulatedChip.builder().clock(BusClock.system()).build().connector());
        CompletableFuture<ServiceRegistration<?>> brought = new CompletableFuture<>();
        ServiceListener user = event -> {
            if (event.getType() == ServiceEvent.REGISTERED) {
                new Thread(() -> brought.complete(context.registerService(BusConnector.class, bus, null))).start();
                brought.orTimeout(10, TimeUnit.SECONDS).join();
            }
        };
        context.addServiceListener(user, "(objectClass=" + Bmi160.class.getName() + ")");
        try {
            gateway.configure(DRIVER, "imu0");
            realBus = brought.get(60, TimeUnit.SECONDS);
        } finally {
            context.removeServiceListener(user);
        }

        gateway.awaitState("imu0", SensorState.RUNNING);
        assertThat(gateway.serviceIds(Bmi160.class, "(simulated=false)")).hasSize(1);
    }

    private void useRealChip() throws IOException {
        gateway.delete(SIMULATOR, "imu0");
        gateway.awaitState("imu0", SensorState.NO_BUS);
        SimulatedChip chip = SimulatedChip.builder().clock(BusClock.system()).build();
        realBus = context.registerService(BusConnector.class, new RealBus(chip.connector()), null);
        assertThat(gateway.awaitState("imu0", SensorState.RUNNING).isSimulated())
                .isFalse();
    }

    private void useSimulator() throws IOException {
        unplug();
        gateway.awaitState("imu0", SensorState.NO_BUS);
        assertThat(gateway.startSensor("imu0").status().isSimulated()).isTrue();
    }

    private String commissioning() {
        return String.valueOf(
                gateway.awaitState("imu0", SensorState.RUNNING).features().get("commissioning"));
    }

    private double accelX() {
        return await("a sample")
                .until(
                        () -> gateway.sensor("imu0").flatMap(Bmi160::latest).flatMap(Sample::accel),
                        found -> found.isPresent())
                .orElseThrow()
                .x();
    }

    private long steps() {
        return gateway.services(StepCounter.class).stream()
                .mapToLong(counter -> counter.total().steps())
                .findAny()
                .orElse(-1);
    }

    private Condition standing() {
        return gateway.services(VibrationMonitor.class).stream()
                .map(monitor -> monitor.status().standing())
                .findAny()
                .orElse(null);
    }
}
