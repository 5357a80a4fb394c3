package io.bmi160.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.bmi160.api.bus.BusException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real system calls, as far as they need no hardware. */
@EnabledOnOs(OS.LINUX)
class NativeKernelTest {
    private static final int FIONREAD = 0x541B;
    private static final int I2C_FUNCS = 0x0705;

    private final Machine machine = Machine.local();
    private Kernel kernel;
    private Scope scope;

    @TempDir
    Path folder;

    @BeforeEach
    void load() throws BusException {
        kernel = machine.kernel();
        scope = new Scope(kernel);
    }

    @AfterEach
    void release() {
        scope.close();
    }

    @Test
    void failuresAreNegativeErrorNumbers() {
        assertThat(kernel.open(folder.resolve("absent").toString())).isEqualTo(-2);
        int empty = scope.own(kernel.open("/dev/null"));
        assertThat(kernel.ioctl(empty, I2C_FUNCS, scope.allocate(8).address())).isEqualTo(-25);
        assertThat(Errno.nameOf(-25)).isEqualTo("ENOTTY");
        assertThat(Errno.nameOf(-71)).isEqualTo("error 71");
    }

    @Test
    void aRequestWritesToABlock() throws IOException {
        int file = scope.own(
                kernel.open(Files.write(folder.resolve("file"), new byte[1234]).toString()));
        Block answer = scope.allocate(4);
        assertThat(kernel.ioctl(file, FIONREAD, answer.address())).isZero();
        assertThat(answer.bytes().getInt(0)).isEqualTo(1234);
    }

    @Test
    void descriptorsAreClosedOnExecAndWithTheirScope() throws IOException {
        Path path = Files.createFile(folder.resolve("file")).toRealPath();
        int file = scope.own(kernel.open(path.toString()));
        int counter = scope.own(kernel.eventfd());
        for (int descriptor : new int[] {file, counter}) {
            String flags = Files.readAllLines(Path.of("/proc/self/fdinfo/" + descriptor))
                    .get(1);
            assertThat(Integer.parseInt(flags.replace("flags:", "").trim(), 8) & 0x80000)
                    .isNotZero();
        }
        assertThat(targetOf(file)).isEqualTo(path.toString());
        assertThat(targetOf(counter)).contains("eventfd");
        scope.close();
        // The JVM opens files of its own at any time, and one of them may get a number that has just come free.
        assertThat(targetOf(file)).isNotEqualTo(path.toString());
        assertThat(targetOf(counter)).doesNotContain("eventfd");
    }

    @Test
    void aWaitEndsByItsTimeoutOrByAnEvent() {
        int counter = scope.own(kernel.eventfd());
        Block polled = pollFd(counter);
        Block timeout = scope.allocate(16);
        timeout.bytes().putLong(8, 1000);
        assertThat(kernel.ppoll(polled.address(), 1, timeout.address())).isZero();
        timeout.bytes().putLong(8, 1_000_000_000);
        assertThat(kernel.ppoll(polled.address(), 1, timeout.address()))
                .as("the nanoseconds are at 8")
                .isEqualTo(-22);

        Block value = scope.allocate(8);
        value.bytes().putLong(0, 21);
        assertThat(kernel.write(counter, value.address(), 8)).isEqualTo(8);
        assertThat(kernel.write(counter, value.address(), 8)).isEqualTo(8);
        timeout.bytes().putLong(0, 60).putLong(8, 0);
        assertThat(kernel.ppoll(polled.address(), 1, timeout.address())).isOne();
        assertThat(kernel.read(counter, value.address(), 8)).isEqualTo(8);
        assertThat(value.bytes().getLong(0)).isEqualTo(42);
        assertThat(kernel.read(counter, value.address(), 8)).as("EAGAIN").isEqualTo(-11);
    }

    @Test
    void theCallsOfARunningSensorAllocateNothing() throws IOException {
        int file =
                scope.own(kernel.open(Files.createFile(folder.resolve("file")).toString()));
        int counter = scope.own(kernel.eventfd());
        Block polled = pollFd(counter);
        Block timeout = scope.allocate(16);
        Block value = scope.allocate(8);
        byte[] bytes = {1, 0, 0, 0, 0, 0, 0, 0};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        for (int round = -100; round < 10_000; round++) {
            before = round == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
            scope.enter();
            kernel.ioctl(file, FIONREAD, value.address());
            value.copyIn(0, bytes, 8);
            kernel.write(counter, value.address(), 8);
            kernel.ppoll(polled.address(), 1, timeout.address());
            kernel.read(counter, value.address(), 8);
            value.copyOut(0, bytes, 8);
            scope.leave();
        }
        // One object a round would be at least 160,000.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }

    @Test
    void aClaimIsSeenThroughAnotherDescriptorUntilItsOwnIsClosed() throws IOException {
        String path = Files.createFile(folder.resolve("node")).toString();
        DeviceNode node = machine.node(path);
        Scope gateway = new Scope(kernel);
        new Claims().claimFor("imu0").take(gateway, gateway.own(kernel.open(path)), node, 0x68, "The chip");
        // With a classic lock, this would let go of it.
        kernel.close(kernel.open(path));

        Claims.Claim second = new Claims().claimFor("imu0");
        int descriptor = scope.own(kernel.open(path));
        assertThat(second.isFree(scope, descriptor, node, 0x68)).isFalse();
        assertThat(second.isFree(scope, descriptor, node, 0x69)).isTrue();
        assertThatThrownBy(() -> second.take(scope, descriptor, node, 0x68, "The chip"))
                .hasMessageContainingAll("process " + ProcessHandle.current().pid() + ",");
        gateway.close();
        second.take(scope, descriptor, node, 0x68, "The chip");
    }

    @Test
    void whatIsNoBusIsRefusedByName() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "text");
        for (String path : new String[] {file.toString(), folder.toString(), "/dev/null"}) {
            assertThatThrownBy(() -> DeviceKind.I2C.require(machine, path, () -> "Cure."))
                    .isInstanceOf(BusException.class)
                    .hasMessageContainingAll(path, "I2C");
        }
        assertThatThrownBy(() -> DeviceKind.SPI.require(machine, folder + "/absent", () -> "Cure."))
                .hasMessageContainingAll(folder + "/absent", "ENOENT")
                .hasMessageEndingWith(". Cure.");
        assertThatThrownBy(() -> DeviceKind.SPI.require(machine, file + "/below", () -> "Cure."))
                .isInstanceOf(BusException.class)
                .hasMessageStartingWith(file + "/below ");
    }

    @Test
    void aLinkLeadsToItsDevice() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("imu"), Path.of("/dev/null"));
        assertThat(machine.node(link.toString()).sysfs()).isEqualTo("/sys/dev/char/1:3");
    }

    @Test
    void anotherPlatformIsNamed() {
        assertThatThrownBy(new KernelLoader("Mac OS X", "aarch64")::kernel)
                .hasMessageContainingAll("Mac OS X", "aarch64", "simulator");
        assertThatThrownBy(new KernelLoader("Linux", "ppc64le")::kernel).hasMessageContaining("Linux on ppc64le");
    }

    private Block pollFd(int descriptor) {
        Block polled = scope.allocate(8);
        polled.bytes().putInt(0, descriptor).putShort(4, (short) 1);
        return polled;
    }

    private static String targetOf(int descriptor) throws IOException {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (NoSuchFileException closed) {
            return "";
        }
    }
}
