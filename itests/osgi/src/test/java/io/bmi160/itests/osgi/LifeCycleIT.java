package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Gateway.DRIVER;
import static io.bmi160.itests.osgi.Gateway.SIMULATOR;
import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Test;
import org.osgi.framework.Bundle;

public class LifeCycleIT extends InFramework {
    private static final boolean THOROUGH = Boolean.getBoolean("thorough");
    private static final int CYCLES = THOROUGH ? 100 : 10;
    private static final String SCR = "org.apache.felix.scr";
    private static final String CONFIG_ADMIN = "org.apache.felix.configadmin";

    /** The gyroscope takes 80 ms to start, which would be most of each cycle. */
    private static final String[] QUICK_START = {"gyro.rate.hz=0", "accel.rate.hz=400", "latency.ms=5"};

    @Test
    public void bundlesStartInAnyOrder() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        gateway.startSensor("imu0", QUICK_START);

        for (List<String> order : orders(List.of(SCR, CONFIG_ADMIN, DRIVER, SIMULATOR))) {
            for (String name : order) {
                gateway.bundle(name).stop();
            }
            gateway.awaitNoParts();
            for (String name : order) {
                gateway.bundle(name).start();
            }
            recorder.awaitSamples("samples after " + order, batch -> true, 1);
        }
        recorder.assertGravity("imu0", 0, 0, 1);
    }

    @Test
    public void configurationsArriveBeforeOrAfterTheirBundlesInAnyOrder() throws Exception {
        Recorder recorder = gateway.listen(Map.of());

        for (List<String> order : orders(List.of(DRIVER, SIMULATOR, "driver.cfg", "simulator.cfg"))) {
            gateway.bundle(DRIVER).stop();
            gateway.bundle(SIMULATOR).stop();
            gateway.delete(DRIVER, "imu0");
            gateway.delete(SIMULATOR, "imu0");
            gateway.awaitNoParts();
            for (String step : order) {
                switch (step) {
                    case "driver.cfg" -> gateway.configure(DRIVER, "imu0", QUICK_START);
                    case "simulator.cfg" -> gateway.configure(SIMULATOR, "imu0", "noise=false");
                    default -> gateway.bundle(step).start();
                }
            }
            recorder.awaitSamples("samples after " + order, batch -> true, 1);
        }
        recorder.assertGravity("imu0", 0, 0, 1);
    }

    @Test
    public void cyclesOfTheDriverLeaveNoThreadOrServiceBehind() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        gateway.startSensor("imu0", QUICK_START);
        Bundle driver = gateway.bundle(DRIVER);
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        int servicesBefore = serviceCount();

        for (int cycle = 0; cycle < CYCLES; cycle++) {
            driver.stop();
            assertThat(Gateway.threadNames()).isEmpty();
            assertThat(gateway.services(Bmi160.class)).isEmpty();
            driver.start();
            recorder.awaitSamples("imu0", 400, 1);
        }

        Gateway.awaitThreads("bmi160-imu0", "bmi160-imu0-listener");
        assertThat(serviceCount()).isEqualTo(servicesBefore);
        driver.stop();
        awaitNoThreadBut(threadsBefore);
        recorder.assertGravity("imu0", 0, 0, 1);
    }

    @Test
    public void cyclesOfTheBusLeaveNoThreadOrServiceBehindAndTheDriverStays() throws Exception {
        Recorder recorder = gateway.listen(Map.of());
        Bmi160 sensor = gateway.startSensor("imu0", QUICK_START);
        List<Object> serviceIds = gateway.serviceIds(Bmi160.class, null);
        Bundle simulator = gateway.bundle(SIMULATOR);
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        int servicesBefore = serviceCount();

        for (int cycle = 0; cycle < CYCLES; cycle++) {
            simulator.stop();
            gateway.awaitState("imu0", SensorState.NO_BUS);
            assertThat(sensor.latest()).isEmpty();
            long restartNanos = System.nanoTime();
            simulator.start();
            recorder.awaitSamples(
                    "a sample of the new chip",
                    batch -> batch.accel().size() > 0 && batch.accel().timeNanos(0) > restartNanos,
                    1);
        }

        assertThat(gateway.serviceIds(Bmi160.class, null)).isEqualTo(serviceIds);
        assertThat(serviceCount()).isEqualTo(servicesBefore);
        awaitNoThreadBut(threadsBefore);
        recorder.assertGravity("imu0", 0, 0, 1);
    }

    private int serviceCount() throws Exception {
        return context.getAllServiceReferences(null, null).length;
    }

    /** Checks all threads, whatever their names, but for the pools that the framework's own bundles keep. */
    private static void awaitNoThreadBut(Set<Thread> allowed) {
        await("no new thread is left")
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet().stream()
                                .filter(thread -> !allowed.contains(thread))
                                .map(Thread::getName)
                                .filter(name -> !name.matches("(SCR|CM|Equinox) .*")))
                        .isEmpty());
    }

    /** Returns all orders, or in a quick run one and its reverse, in which each pair still comes both ways round. */
    private static List<List<String>> orders(List<String> items) {
        List<String> reversed = new ArrayList<>(items);
        Collections.reverse(reversed);
        return THOROUGH ? permutations(items) : List.of(items, reversed);
    }

    private static List<List<String>> permutations(List<String> items) {
        if (items.size() == 1) {
            return List.of(items);
        }
        List<List<String>> all = new ArrayList<>();
        for (String last : items) {
            for (List<String> start : permutations(
                    items.stream().filter(item -> !item.equals(last)).toList())) {
                List<String> order = new ArrayList<>(start);
                order.add(last);
                all.add(order);
            }
        }
        return all;
    }
}
