package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Program;
import io.bmi160.felix.Run;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twenty clients, of which ten ask what the page asks and ten stall. {@code -Dcrowd.rounds} makes it a soak test. */
class CrowdIT {
    private static final int ROUNDS = Integer.getInteger("crowd.rounds", 25);
    private static final int RATE_HZ = Integer.getInteger("crowd.rate.hz", 100);
    private static final int EACH_KIND = 10;
    private static final int HEAP_CHECKS = 5;
    private static final long MOST_GROWTH_BYTES = 1_000_000;
    private static final byte[] WHOLE_TRACES =
            "GET /api/live?sensor=imu0 HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8);

    @TempDir
    Path folder;

    private final AtomicLong rounds = new AtomicLong();
    private final AtomicLong drops = new AtomicLong();
    private final List<Socket> stalled = new CopyOnWriteArrayList<>();
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();

    @Test
    void costsNoSampleAndNoMemory() throws Exception {
        var clients = Executors.newScheduledThreadPool(2 * EACH_KIND);
        try (Run run = LivePage.gatewayIn(folder)
                .start("--set", "driver.accel.rate.hz=" + RATE_HZ, "--set", "driver.gyro.rate.hz=" + RATE_HZ)) {
            URI page = run.awaitPage();
            run.await(() -> metric(page, "samples_total") > RATE_HZ);
            double lostBefore = metric(page, "lost_total");
            double lost = 0;
            double lostByHeapChecks = 0;
            for (int i = 0; i < EACH_KIND; i++) {
                var unused = clients.scheduleWithFixedDelay(watcher(page), 20L * i, 200, TimeUnit.MILLISECONDS);
                unused = i % 2 == 0
                        ? clients.scheduleWithFixedDelay(() -> stallInRequest(page), 0, 100, TimeUnit.MILLISECONDS)
                        : clients.scheduleWithFixedDelay(() -> stallInAnswer(page), 0, 10, TimeUnit.SECONDS);
            }
            List<Long> heapBytes = new ArrayList<>();
            for (int check = 1; check <= HEAP_CHECKS; check++) {
                long wanted = (long) EACH_KIND * ROUNDS * check / HEAP_CHECKS;
                // A round at a time, so that a long soak stays within the patience for one wait.
                while (rounds.get() < wanted && failures.isEmpty()) {
                    long done = rounds.get();
                    run.await(() -> rounds.get() > done || !failures.isEmpty());
                }
                double lostUntilCheck = metric(page, "lost_total");
                lost += lostUntilCheck - lostBefore;
                // Counting the heap halts the gateway's JVM, at high rates for longer than the FIFO lasts.
                heapBytes.add(liveHeapBytes(run));
                double samples = metric(page, "samples_total");
                run.await(() -> metric(page, "samples_total") > samples + RATE_HZ / 10.0);
                lostBefore = metric(page, "lost_total");
                lostByHeapChecks += lostBefore - lostUntilCheck;
            }
            System.out.printf(
                    "%.0f samples, %.0f lost, and %.0f in heap checks; %d rounds, %d half requests dropped; live heap %s%n",
                    metric(page, "samples_total"), lost, lostByHeapChecks, rounds.get(), drops.get(), heapBytes);
            assertThat(failures).isEmpty();
            assertThat(lost).isZero();
            assertThat(metric(page, "lost_by_listeners_total")).isZero();
            assertThat(heapBytes.get(HEAP_CHECKS - 1) - heapBytes.get(1)).isLessThan(MOST_GROWTH_BYTES);
        } finally {
            clients.shutdownNow();
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    /** Collects the garbage, and returns the size of what is left. */
    private long liveHeapBytes(Run run) throws Exception {
        String jcmd = System.getProperty("java.home") + "/bin/jcmd";
        String histogram = Program.run(
                folder, jcmd, "-J-XX:TieredStopAtLevel=1", Long.toString(run.process.pid()), "GC.class_histogram");
        return Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", ""));
    }

    private Runnable watcher(URI page) {
        String[] cursor = {""};
        AtomicInteger round = new AtomicInteger();
        return () -> {
            try {
                String live = LivePage.get(page.resolve("api/live?sensor=imu0&cursor=" + cursor[0]));
                cursor[0] = live.replaceFirst("(?s).*?\"cursor\":\"([\\d-]+)\".*", "$1");
                if (round.getAndIncrement() % 5 == 0) {
                    for (String path : List.of("state", "spectrum", "files", "trend")) {
                        LivePage.get(page.resolve("api/" + path + "?sensor=imu0&span_s=3600"));
                    }
                }
                rounds.incrementAndGet();
            } catch (Exception | AssertionError failure) {
                failures.add(failure);
            }
        };
    }

    /** Sends half a request, and waits until the server hangs up. */
    private void stallInRequest(URI page) {
        try (Socket socket = begin(page, WHOLE_TRACES.length / 2)) {
            if (socket.getInputStream().read() < 0) {
                drops.incrementAndGet();
            }
        } catch (IOException reset) {
            drops.incrementAndGet();
        }
    }

    /** Asks for the whole traces, and neither reads them nor hangs up. */
    private void stallInAnswer(URI page) {
        try {
            begin(page, WHOLE_TRACES.length);
        } catch (IOException failure) {
            failures.add(failure);
        }
    }

    private Socket begin(URI page, int requestBytes) throws IOException {
        Socket socket = new Socket();
        stalled.add(socket);
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(page.getHost(), page.getPort()));
        socket.getOutputStream().write(WHOLE_TRACES, 0, requestBytes);
        return socket;
    }

    private static double metric(URI page, String name) throws Exception {
        return LivePage.get(page.resolve("metrics"))
                .lines()
                .filter(line -> line.startsWith("bmi160_" + name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElse(Double.NaN);
    }
}
