package io.bmi160.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.function.LongSupplier;

/** The JDK's HTTP server on one port. Do not load this class where that server is missing. */
final class Server implements AutoCloseable {
    private static final int BACKLOG = 128;

    final Workers workers;
    private final HttpServer http;
    private final InetAddress address;

    /** Listens at once. */
    Server(WebSettings settings, Services services, Recent recent, CommandRuns runs, LongSupplier clockNanos)
            throws IOException {
        address = settings.address;
        http = bind(settings);
        workers = new Workers(clockNanos);
        http.setExecutor(workers);
        http.createContext("/", new Routes(settings, workers, services, recent, runs));
        http.start();
    }

    private static HttpServer bind(WebSettings settings) throws IOException {
        for (int port = settings.port; ; port++) {
            InetSocketAddress address = new InetSocketAddress(settings.address, port);
            try {
                // A server that fails to bind keeps its socket for ever, and a busy port is tried again and again.
                try (ServerSocket trial = new ServerSocket()) {
                    trial.bind(address);
                }
                return HttpServer.create(address, BACKLOG);
            } catch (IOException failure) {
                if (port >= settings.lastPort) {
                    throw failure;
                }
            }
        }
    }

    int port() {
        return http.getAddress().getPort();
    }

    String url() {
        String host = address.getHostAddress();
        return "http://" + (address instanceof Inet6Address ? "[" + host + "]" : host) + ":" + port() + "/";
    }

    @Override
    public void close() {
        workers.close();
        http.stop(0);
    }
}
