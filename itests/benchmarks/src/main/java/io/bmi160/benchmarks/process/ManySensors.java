package io.bmi160.benchmarks.process;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.simulator.SimulatedChip;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** What 1, 4 and 16 sensors cost in one framework, each with both streams at 1600 Hz and a listener, in real time. */
public final class ManySensors {
    private static final int SECONDS = Integer.getInteger("sensors.seconds", 20);
    private static final int SETTLING_SECONDS = 3;
    private static final int MOST_SENSORS = 16;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final LongAdder simulatorNanos = new LongAdder();
    private final LongAdder delivered = new LongAdder();
    private final LongAdder lost = new LongAdder();
    private final Gateway gateway;

    private ManySensors(Gateway gateway) {
        this.gateway = gateway;
    }

    public static void main(String[] arguments) throws Exception {
        try (Scratch scratch = new Scratch();
                Gateway gateway = new Gateway(scratch)) {
            new ManySensors(gateway).run();
        }
    }

    /** The most come first, so that every count meets compiled code. */
    private void run() throws Exception {
        for (int i = 0; i < MOST_SENSORS; i++) {
            add("imu" + i);
        }
        Thread.sleep(SECONDS * 1000L);
        System.out.println("| Sensors | Share of a core | For each sensor | Live heap | Threads | Delivered | Lost |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
        int present = MOST_SENSORS;
        for (int count = MOST_SENSORS; count > 0; count /= 4) {
            while (present > count) {
                gateway.delete("driver-imu" + --present);
            }
            Thread.sleep(SETTLING_SECONDS * 1000L);
            measure(count);
        }
    }

    private void add(String sensor) throws Exception {
        SimulatedChip chip =
                SimulatedChip.builder().sensor(sensor).clock(BusClock.system()).build();
        SampleListener listener = batch -> {
            delivered.add(batch.accel().size());
            lost.add(batch.accel().gap().lost());
        };
        gateway.register(SampleListener.class, listener, sensor);
        gateway.register(BusConnector.class, new MeteredBus(chip.connector(), simulatorNanos), sensor);
        gateway.configure(
                "driver-" + sensor, Map.of(Bmi160.SENSOR, sensor, "accel.rate.hz", "1600", "gyro.rate.hz", "1600"));
    }

    private void measure(int count) throws InterruptedException {
        long running = gateway.services(Bmi160.class).stream()
                .filter(sensor -> sensor.status().state() == SensorState.RUNNING)
                .count();
        if (running != count) {
            throw new IllegalStateException(running + " sensors run, and not " + count);
        }
        delivered.reset();
        lost.reset();
        long beforeNanos = stackNanos();
        Thread.sleep(SECONDS * 1000L);
        double percent = (stackNanos() - beforeNanos) / 1e7 / SECONDS;
        long deliveredSamples = delivered.sum();
        long lostSamples = lost.sum();
        Usage usage = Usage.now();
        System.out.printf(
                Locale.ROOT,
                "| %d | %.2f %% | %.2f %% | %.1f MB | %d | %,d | %,d |%n",
                count,
                percent,
                percent / count,
                usage.heapMb(),
                usage.threads(),
                deliveredSamples,
                lostSamples);
    }

    /** Returns the processor time of all Java threads, without the simulator's. */
    private long stackNanos() {
        return Arrays.stream(THREADS.getAllThreadIds())
                        .map(THREADS::getThreadCpuTime)
                        .filter(nanos -> nanos > 0)
                        .sum()
                - simulatorNanos.sum();
    }
}
