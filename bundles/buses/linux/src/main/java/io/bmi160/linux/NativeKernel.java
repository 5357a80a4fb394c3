package io.bmi160.linux;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Collections;

/**
 * The real kernel, through JNA's direct mapping. Arguments are primitives, since JNA's own {@code NativeLong} and
 * {@code Structure} allocate on every call; hence one mapping for each size of a C long.
 */
final class NativeKernel implements Kernel {
    private static final int O_RDWR = 2;
    private static final int O_NOCTTY = 0x100;
    private static final int O_NONBLOCK = 0x800;
    private static final int O_CLOEXEC = 0x80000;
    private static final int F_OFD_GETLK = 36;
    private static final int F_OFD_SETLK = 37;
    private static final short F_WRLCK = 1;
    private static final short F_UNLCK = 2;
    private static final int FLOCK_BYTES = 32;

    /*
     * On 32 bits, the sizes of off_t and time_t depend on the C library and on how it was built. These two system calls
     * always take 64 bits, and have the same numbers on Arm and x86. Every kernel with GPIO uAPI v2 has the second.
     */
    private static final int SYS_FCNTL64 = 221;
    private static final int SYS_PPOLL_TIME64 = 414;

    private final boolean wide = Native.POINTER_SIZE == Long.BYTES;
    /** In {@code flock64}. Only 32-bit x86 does not align its 64-bit fields. */
    private final int lockStartOffset = !wide && Platform.isIntel() ? 4 : 8;

    private NativeKernel() {}

    /** Loads the native library. The return type keeps callers from linking this class, and so JNA, any sooner. */
    @SuppressWarnings("deprecation") // JNA 5.6 has no close().
    static Kernel load() {
        NativeKernel kernel = new NativeKernel();
        // JNA shares a handle among all who give the same options, and this one must be ours to close.
        NativeLibrary process = NativeLibrary.getProcess(
                Collections.singletonMap(Library.OPTION_CLASSLOADER, NativeKernel.class.getClassLoader()));
        Native.register(AnyWidth.class, process);
        Native.register(kernel.wide ? Wide.class : Narrow.class, process);
        // The C library stays loaded.
        // An open handle would keep JNA's cleaner thread running after this bundle has gone.
        process.dispose();
        return kernel;
    }

    @Override
    public int wordBytes() {
        return wide ? Long.BYTES : Integer.BYTES;
    }

    @Override
    public Block allocate(int bytes) {
        long address = Native.malloc(bytes);
        if (address == 0) {
            throw new IllegalStateException("No memory for " + bytes + " bytes outside the heap");
        }
        Pointer memory = new Pointer(address);
        memory.clear(bytes);
        // A 32-bit address may come with its sign extended, and spidev takes addresses as 64 bits.
        return new Block(memory.getByteBuffer(0, bytes), wide ? address : address & 0xFFFFFFFFL, wordBytes());
    }

    @Override
    public void free(Block block) {
        Native.free(block.address());
    }

    @Override
    public int open(String path) {
        return checked(AnyWidth.open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC, 0));
    }

    @Override
    public int eventfd() {
        return checked(AnyWidth.eventfd(0, O_NONBLOCK | O_CLOEXEC));
    }

    /** Linux frees the descriptor even if this fails, so it is never repeated. */
    @Override
    public void close(int descriptor) {
        AnyWidth.close(descriptor);
    }

    @Override
    public int ioctl(int descriptor, int request, long argument) {
        return checked(
                wide
                        ? Wide.ioctl(descriptor, Integer.toUnsignedLong(request), argument)
                        : Narrow.ioctl(descriptor, request, (int) argument));
    }

    @Override
    public int read(int descriptor, long address, int bytes) {
        return checked(
                wide ? (int) Wide.read(descriptor, address, bytes) : Narrow.read(descriptor, (int) address, bytes));
    }

    @Override
    public int write(int descriptor, long address, int bytes) {
        return checked(
                wide ? (int) Wide.write(descriptor, address, bytes) : Narrow.write(descriptor, (int) address, bytes));
    }

    @Override
    public int ppoll(long pollFdsAddress, int count, long timeoutAddress) {
        return checked(
                wide
                        ? Wide.ppoll(pollFdsAddress, count, timeoutAddress, 0)
                        : Narrow.syscall(SYS_PPOLL_TIME64, (int) pollFdsAddress, count, (int) timeoutAddress, 0, 0));
    }

    @Override
    public int lock(int descriptor, long start, int length) {
        return Math.min(0, fileLock(descriptor, F_OFD_SETLK, start, length));
    }

    @Override
    public int lockedLength(int descriptor, long position) {
        return fileLock(descriptor, F_OFD_GETLK, position, 1);
    }

    @Override
    public int processId() {
        return AnyWidth.getpid();
    }

    /** Returns the length of the lock that the kernel leaves in the structure. */
    private int fileLock(int descriptor, int command, long start, int length) {
        Block flock = allocate(FLOCK_BYTES);
        try {
            int lengthOffset = lockStartOffset + Long.BYTES;
            flock.bytes().putShort(0, F_WRLCK).putLong(lockStartOffset, start).putLong(lengthOffset, length);
            int result = checked(
                    wide
                            ? Wide.fcntl(descriptor, command, flock.address())
                            : Narrow.syscall(SYS_FCNTL64, descriptor, command, (int) flock.address(), 0, 0));
            if (result < 0 || flock.bytes().getShort(0) == F_UNLCK) {
                return result;
            }
            // 0 stands for a lock without an end.
            long found = flock.bytes().getLong(lengthOffset);
            return found > 0 && found < Integer.MAX_VALUE ? (int) found : Integer.MAX_VALUE;
        } finally {
            free(flock);
        }
    }

    private static int checked(int result) {
        return result < 0 ? -Native.getLastError() : result;
    }

    private static final class AnyWidth {
        static native int open(String path, int flags, int mode);

        static native int eventfd(int count, int flags);

        static native int close(int descriptor);

        static native int getpid();
    }

    private static final class Wide {
        static native int ioctl(int descriptor, long request, long argument);

        static native long read(int descriptor, long address, long bytes);

        static native long write(int descriptor, long address, long bytes);

        static native int ppoll(long pollFds, long count, long timeout, long signalMask);

        static native int fcntl(int descriptor, int command, long argument);
    }

    private static final class Narrow {
        static native int ioctl(int descriptor, int request, int argument);

        static native int read(int descriptor, int address, int bytes);

        static native int write(int descriptor, int address, int bytes);

        static native int syscall(int number, int first, int second, int third, int fourth, int fifth);
    }
}
