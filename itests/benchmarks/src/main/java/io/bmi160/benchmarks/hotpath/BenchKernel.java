package io.bmi160.benchmarks.hotpath;

import io.bmi160.linux.Block;
import io.bmi160.linux.Kernel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The real kernel, with files in a folder for device nodes. Each request is made as a real {@code ioctl} that asks a
 * file's length, and is then answered by simulated devices, whose own cost is kept apart.
 */
final class BenchKernel implements Kernel {
    /** Answers a request. */
    @FunctionalInterface
    interface Devices {
        int answer(BenchKernel kernel, int request, long argument);
    }

    private static final int FIONREAD = 0x541B;

    private final Kernel real;
    private final Path root;
    private final Devices devices;
    private final Meter meter;
    private final Map<Long, Block> blocks = new ConcurrentHashMap<>();
    private final Block fileLength;
    private long usedByDevices;

    BenchKernel(Kernel real, Path root, Devices devices, Meter meter) {
        this.real = real;
        this.root = root;
        this.devices = devices;
        this.meter = meter;
        fileLength = real.allocate(Integer.BYTES);
    }

    /** Returns what the devices have used up on the thread that makes the requests. */
    long usedByDevices() {
        return usedByDevices;
    }

    Block blockAt(long address) {
        return Objects.requireNonNull(blocks.get(address));
    }

    @Override
    public int ioctl(int descriptor, int request, long argument) {
        int result = real.ioctl(descriptor, FIONREAD, fileLength.address());
        long first = meter.ofThisThread();
        long before = meter.ofThisThread();
        result = result < 0 ? result : devices.answer(this, request, argument);
        // Three readings of the meter are no part of the product. The first two show what one costs.
        usedByDevices += meter.ofThisThread() - first + (before - first);
        return result;
    }

    @Override
    public int open(String path) {
        return real.open(root + path);
    }

    @Override
    public Block allocate(int bytes) {
        Block block = real.allocate(bytes);
        blocks.put(block.address(), block);
        return block;
    }

    @Override
    public void free(Block block) {
        blocks.remove(block.address());
        real.free(block);
    }

    @Override
    public int wordBytes() {
        return real.wordBytes();
    }

    @Override
    public int eventfd() {
        return real.eventfd();
    }

    @Override
    public void close(int descriptor) {
        real.close(descriptor);
    }

    @Override
    public int read(int descriptor, long address, int bytes) {
        return real.read(descriptor, address, bytes);
    }

    @Override
    public int write(int descriptor, long address, int bytes) {
        return real.write(descriptor, address, bytes);
    }

    @Override
    public int ppoll(long pollFdsAddress, int count, long timeoutAddress) {
        return real.ppoll(pollFdsAddress, count, timeoutAddress);
    }

    @Override
    public int lock(int descriptor, long start, int length) {
        return real.lock(descriptor, start, length);
    }

    @Override
    public int lockedLength(int descriptor, long position) {
        return real.lockedLength(descriptor, position);
    }

    @Override
    public int processId() {
        return real.processId();
    }
}
