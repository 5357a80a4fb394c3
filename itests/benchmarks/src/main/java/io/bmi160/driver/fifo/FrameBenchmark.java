package io.bmi160.driver.fifo;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.bus.BusClock;
import io.bmi160.driver.acquisition.BatchMaker;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.driver.time.SensorClock;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one gyro and accel frame, from the FIFO's bytes to a batch. It is in this package to reach the decoder. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(FrameBenchmark.FRAMES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(2)
public class FrameBenchmark {
    /** 20 ms at 1600 Hz. */
    static final int FRAMES = 32;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final int FRAME_BYTES = 13;
    private static final int READ_BYTES = FRAMES * FRAME_BYTES + 4;
    private static final int READ_TICKS = FRAMES * 16;
    private static final int DIFFERENT_READS = 16;
    private static final int DIFFERENT_DELAYS = 4096;
    private static final int MAX_DELAY_NANOS = 100_000;
    /** The chip's clock is 0.3 % slow. */
    private static final long TICK_NANOS = 39_180;

    private final FifoDecoder[] reads = new FifoDecoder[DIFFERENT_READS];
    private final int[] delaysNanos = new int[DIFFERENT_DELAYS];
    private final SensorClock clock = new SensorClock();
    private final BatchMaker batches = new BatchMaker("imu0", this::count);
    private final Timeline timeline = new Timeline(batches, 2);

    private long tick = 8;
    private int nextDelay;
    private long made;
    private long delivered;
    private boolean readsValues;
    private double sum;
    private long madeBefore;
    private long processorNanosBefore;

    @Setup
    public void startStreams() throws ChipFault {
        Random random = new Random(1);
        for (int i = 0; i < reads.length; i++) {
            byte[] bytes = new byte[READ_BYTES];
            random.nextBytes(bytes);
            for (int frame = 0; frame <= FRAMES; frame++) {
                bytes[frame * FRAME_BYTES] = (byte) (frame < FRAMES ? 0x8C : 0x44);
            }
            reads[i] = new FifoDecoder(bytes);
        }
        for (int i = 0; i < delaysNanos.length; i++) {
            delaysNanos[i] = random.nextInt(MAX_DELAY_NANOS);
        }
        batches.useClocks(BusClock.system(), clock);
        timeline.starting(ChipSensor.ACCEL, new StreamSettings(Rate.HZ_1600, Filter.NORMAL, Range.G_4), tick);
        timeline.starting(ChipSensor.GYRO, new StreamSettings(Rate.HZ_1600, Filter.NORMAL, Range.DPS_500), tick);
        // Until the clock's fit has its full length.
        for (int read = 0; read < 1000; read++) {
            whole();
        }
    }

    /** All that the driver does with a read: the fit also takes both readings of the counter, each in a random bracket. */
    @Benchmark
    public boolean whole() throws ChipFault {
        decodeNextRead();
        observe(tick - 10);
        return timeline.anchor(observe(tick)) && clock.uncertaintyNanos() > 0;
    }

    /** The same, and a listener reads each sample's time and its three values. */
    @Benchmark
    public double wholeAndRead() throws ChipFault {
        readsValues = true;
        return whole() ? sum : 0;
    }

    @Setup(Level.Iteration)
    public void startCounting() {
        madeBefore = made;
        processorNanosBefore = THREADS.getCurrentThreadCpuTime();
    }

    /** JMH's own figure is wall time, which a busy machine inflates. */
    @TearDown(Level.Iteration)
    public void printProcessorTime() {
        double nanos = (double) (THREADS.getCurrentThreadCpuTime() - processorNanosBefore);
        System.out.printf(Locale.ROOT, "%.2f ns of processor time a frame; ", nanos / (made - madeBefore));
    }

    @TearDown
    public void requireEverySample() {
        if (delivered != 2 * made) {
            throw new IllegalStateException(made + " frames gave " + delivered + " samples");
        }
    }

    private void decodeNextRead() throws ChipFault {
        tick += READ_TICKS;
        made += FRAMES;
        reads[(int) (tick / READ_TICKS % DIFFERENT_READS)].decode(READ_BYTES, timeline);
    }

    private long observe(long atTick) throws ChipFault {
        long nanos = atTick * TICK_NANOS + delayNanos() % TICK_NANOS;
        return clock.observe((int) atTick & 0xFFFFFF, nanos - delayNanos(), nanos + delayNanos(), 0);
    }

    private int delayNanos() {
        return delaysNanos[nextDelay++ & (DIFFERENT_DELAYS - 1)];
    }

    private void count(SampleBatch batch) {
        delivered += batch.accel().size() + batch.gyro().size();
        if (readsValues) {
            sum = read(batch.accel()) + read(batch.gyro());
        }
    }

    private static double read(Samples samples) {
        long times = 0;
        double values = 0;
        for (int i = 0; i < samples.size(); i++) {
            times += samples.timeNanos(i);
            values += samples.x(i) + samples.y(i) + samples.z(i);
        }
        return values + (double) times;
    }
}
