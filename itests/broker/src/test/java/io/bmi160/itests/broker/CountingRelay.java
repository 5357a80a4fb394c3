package io.bmi160.itests.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;

/** Stands between one client and a port on loopback, and counts what crosses in both directions. */
final class CountingRelay implements AutoCloseable {
    /** The payload of a TCP segment on a link with an MTU of 1400, which is common in mobile networks. */
    private static final int SEGMENT_BYTES = 1348;

    final AtomicLong bytes = new AtomicLong();
    final AtomicLong segments = new AtomicLong();
    final AtomicLong connections = new AtomicLong();

    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));

    CountingRelay(int targetPort) throws IOException {
        start(() -> {
            while (true) {
                Socket client = server.accept();
                Socket target = new Socket(server.getInetAddress(), targetPort);
                connections.incrementAndGet();
                start(() -> copy(client, target));
                start(() -> copy(target, client));
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            byte[] segment = new byte[SEGMENT_BYTES];
            for (int length; (length = from.getInputStream().read(segment)) > 0; ) {
                bytes.addAndGet(length);
                segments.incrementAndGet();
                to.getOutputStream().write(segment, 0, length);
            }
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void start(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // That is how each of these threads ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
