package io.bmi160.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** The emulated machine, which all tests share. It runs shell scripts that appear in the shared folder. */
final class Guest {
    /** Only a failing test waits this long on the guest's clock, and only a hung guest that long on the host's. */
    private static final Duration GUEST_PATIENCE = Duration.ofSeconds(40);

    private static final Duration HOST_PATIENCE = Duration.ofMinutes(10);

    /** With a disk it is a whole Debian under systemd. */
    private static final String DISK = System.getProperty("guest.disk", "");

    private static Guest booted;

    private final Bridge bridge = new Bridge();
    private final Path share;
    private final Process qemu;
    private volatile Exception bridgeFailure;
    private int jobs;

    static synchronized Guest get() throws IOException {
        if (booted == null) {
            booted = new Guest(System.getProperty("guest.arch"));
            booted.run(DISK.isEmpty() ? "chown alice /dev/gpiochip*" : "useradd alice; useradd bob");
            booted.run("{ uname -smrv; java -version 2>&1 | sed -n 2p; } >platform.txt");
        }
        return booted;
    }

    private Guest(String arch) throws IOException {
        Path out = Path.of("target", arch).toAbsolutePath();
        share = out.resolve("share");
        qemu = new ProcessBuilder("guest/boot", arch, out.toString(), DISK)
                .redirectError(share.resolve("qemu.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(qemu::destroyForcibly));
        Thread serving = new Thread(this::serve, "bridge");
        serving.setDaemon(true);
        serving.start();
    }

    private void serve() {
        try {
            bridge.serve(qemu.getInputStream(), qemu.getOutputStream());
        } catch (IOException | RuntimeException failure) {
            bridgeFailure = failure;
            qemu.destroyForcibly();
        }
    }

    Path share() {
        return share;
    }

    Bridge bridge() {
        return bridge;
    }

    /** Starts a script as root, and does not wait for it. */
    Job start(String script) throws IOException {
        String name = "job-" + ++jobs;
        // The guest must see the whole script or none of it.
        Files.move(Files.writeString(share.resolve("partial"), script + "\n"), share.resolve(name + ".sh"));
        return new Job(this, name);
    }

    /** Runs a script that must succeed, and returns its output. */
    String run(String script) throws IOException {
        Job job = start(script);
        assertThat(job.exitStatus()).as("%s%n%s", script, job.errors()).isZero();
        return job.output().strip();
    }

    /** Returns the whole lines that a shared file has so far. */
    String read(String name) {
        try {
            String text = Files.exists(share.resolve(name)) ? Files.readString(share.resolve(name)) : "";
            return text.substring(0, text.lastIndexOf('\n') + 1);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Waits until the assertions hold. */
    void await(ThrowingRunnable assertions) {
        long endNanos = bridge.guestNanos() + GUEST_PATIENCE.toNanos();
        Awaitility.await()
                .atMost(HOST_PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .untilAsserted(() -> {
                    requireAlive();
                    boolean isLastTry = bridge.guestNanos() > endNanos;
                    try {
                        assertions.run();
                    } catch (AssertionError unmet) {
                        if (isLastTry) {
                            throw new IllegalStateException("Waited in vain: " + unmet.getMessage(), unmet);
                        }
                        throw unmet;
                    }
                });
    }

    /** Lets time pass on the guest's clock. */
    void pass(Duration duration) {
        long endNanos = bridge.guestNanos() + duration.toNanos();
        await(() -> assertThat(bridge.guestNanos()).isGreaterThanOrEqualTo(endNanos));
    }

    private void requireAlive() {
        if (!qemu.isAlive()) {
            throw new IllegalStateException(
                    "The guest has stopped:\n" + read("qemu.log") + read("console.log"), bridgeFailure);
        }
    }
}
