package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StalledClientsTest {
    private static final String HALF_A_REQUEST = "GET / HTTP/1.1\r\nHost: loc";
    private static final String DOWNLOAD = "GET /download?sensor=imu0&part=test&name=a.csv";

    private Served served;

    @BeforeEach
    void serve() throws Exception {
        org.awaitility.Awaitility.setDefaultPollInterval(Duration.ofMillis(5));
        served = new Served(Map.of());
    }

    @AfterEach
    void stop() throws Exception {
        served.close();
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("bmi160-web")));
    }

    @Test
    void halfARequestIsDroppedAfterTenSecondsAndNoSooner() throws Exception {
        Socket slow = served.begin("GET /metrics HTTP/1.0\r\nHost: loc");
        Socket stalled = served.begin(HALF_A_REQUEST);
        await().until(() -> served.server.workers.load() == 2);
        pass(Duration.ofSeconds(9));
        slow.getOutputStream().write("alhost\r\n\r\n".getBytes(UTF_8));
        assertThat(Served.answerOn(slow).status()).isEqualTo(200);

        passUntil(() -> served.server.workers.load() == 0);
        assertClosed(stalled);
    }

    @Test
    void aBodyThatNeverComesIsNotWaitedFor() throws Exception {
        served.begin("GET /metrics HTTP/1.1\r\nHost: localhost\r\nContent-Length: 10\r\n\r\n");
        await().until(() -> served.server.workers.load() == 1);
        passUntil(() -> served.server.workers.load() == 0);
    }

    @Test
    void aCrowdOfStalledClientsIsBoundedAndGivesWayToAHealthyOne() throws Exception {
        int room = Workers.THREADS + Workers.MOST_WAITING;
        List<Socket> crowd = new ArrayList<>();
        for (int i = 0; i < room + 40; i++) {
            crowd.add(served.begin(HALF_A_REQUEST));
        }
        await().until(() -> crowd.stream().filter(StalledClientsTest::isClosed).count() >= 40);
        Socket healthy = served.begin(Served.request("GET /metrics", "Host: localhost"));
        await().until(() -> crowd.stream().filter(StalledClientsTest::isClosed).count() >= 41);
        assertThat(served.server.workers.load()).isLessThanOrEqualTo(room);

        pass(Duration.ofMillis(500));
        assertThat(Served.answerOn(healthy).status()).isEqualTo(200);
    }

    @Test
    void connectionsThatSayNothingHoldNoThread() throws Exception {
        for (int i = 0; i < 100; i++) {
            served.begin("");
        }
        assertThat(served.get("/metrics").status()).isEqualTo(200);
    }

    @Test
    void downloadsThatNobodyReadsGiveWayAndTheirFilesAreClosed() throws Exception {
        AtomicInteger open = new AtomicInteger();
        served.offerFile(1L << 40, () -> {
            open.incrementAndGet();
            return new InputStream() {
                @Override
                public int read() {
                    return 0;
                }

                @Override
                public int read(byte[] bytes, int offset, int length) {
                    return length;
                }

                @Override
                public void close() {
                    open.decrementAndGet();
                }
            };
        });
        for (int i = 0; i < Workers.THREADS; i++) {
            served.begin(Served.request(DOWNLOAD, "Host: localhost"));
        }
        await().until(() -> open.get() == Workers.THREADS);
        Socket healthy = served.begin(Served.request("GET /metrics", "Host: localhost"));
        passUntil(() -> open.get() < Workers.THREADS);
        assertThat(Served.answerOn(healthy).status()).isEqualTo(200);
        passUntil(() -> open.get() == 0);
    }

    @Test
    void aPartThatTakesItsTimeIsNeverInterrupted() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        var diskAnswers = new java.util.concurrent.Semaphore(0);
        served.offerFile(2, () -> {
            asked.countDown();
            diskAnswers.acquireUninterruptibly();
            return new ByteArrayInputStream((Thread.interrupted() ? "no" : "ok").getBytes(UTF_8));
        });
        Socket client = served.begin(Served.request(DOWNLOAD, "Host: localhost"));
        asked.await();
        pass(Duration.ofMinutes(1));
        diskAnswers.release();
        var answer = Served.answerOn(client);
        assertThat(answer.body()).isEqualTo("ok");
        assertThat(answer.head()).contains("content-length: 2", "attachment; filename=\"a.csv\"");
    }

    private void pass(Duration time) {
        served.clockNanos.addAndGet(time.toNanos());
        served.server.workers.dropStalled();
    }

    private void passUntil(Callable<Boolean> condition) {
        await().until(() -> {
            if (condition.call()) {
                return true;
            }
            pass(Duration.ofMillis(500));
            return false;
        });
    }

    private static void assertClosed(Socket socket) {
        await().until(() -> isClosed(socket));
    }

    private static boolean isClosed(Socket socket) {
        try {
            socket.setSoTimeout(1);
            return socket.getInputStream().read() < 0;
        } catch (IOException failure) {
            return failure instanceof SocketException;
        }
    }
}
