package io.bmi160.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.bmi160.support.state.Disk;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** The answer to one request. Every use of the socket is one that {@link Workers} can cut short. */
final class Reply {
    static final int OK = 200;
    /** For a body whose length is not known beforehand. */
    static final long STREAMED = -1;

    /** The server keeps a buffer of twice the largest write for each connection. */
    private static final int CHUNK_BYTES = 4096;

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    private final HttpExchange exchange;
    private final Workers workers;
    private boolean begun;

    Reply(HttpExchange exchange, Workers workers) {
        this.exchange = exchange;
        this.workers = workers;
        header("Content-Security-Policy", POLICY);
        header("X-Content-Type-Options", "nosniff");
        header("Cross-Origin-Resource-Policy", "same-origin");
        header("Referrer-Policy", "no-referrer");
        header("Cache-Control", "no-store");
        // An idle connection would keep its buffers, out of the reach of our limits.
        header("Connection", "close");
    }

    void header(String name, String value) {
        exchange.getResponseHeaders().add(name, value);
    }

    boolean hasBegun() {
        return begun;
    }

    void json(Text text) throws IOException {
        text(OK, "application/json", text);
    }

    void text(int status, String type, Text text) throws IOException {
        send(status, type + "; charset=utf-8", STREAMED, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), CHUNK_BYTES);
            text.writeTo(writer);
            writer.flush();
        });
    }

    void copy(String type, long lengthBytes, InputStream content) throws IOException {
        send(OK, type, lengthBytes, out -> Disk.transfer(content, out));
    }

    /** After a failure nothing is closed here: the server then cuts the connection, and half a body cannot pass for all. */
    private void send(int status, String type, long lengthBytes, Disk.Content body) throws IOException {
        begun = true;
        header("Content-Type", type);
        if (exchange.getRequestMethod().equals("HEAD")) {
            if (lengthBytes != STREAMED) {
                header("Content-Length", Long.toString(lengthBytes));
            }
            onSocket(() -> exchange.sendResponseHeaders(status, -1));
            return;
        }
        onSocket(() -> exchange.sendResponseHeaders(status, Math.max(0, lengthBytes)));
        OutputStream socket = exchange.getResponseBody();
        body.writeTo(new OutputStream() {
            @Override
            public void write(int octet) throws IOException {
                onSocket(() -> socket.write(octet));
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                onSocket(() -> socket.write(bytes, offset, length));
            }
        });
        onSocket(socket::close);
    }

    private void onSocket(Transfer transfer) throws IOException {
        workers.waitForClient();
        try {
            transfer.run();
        } finally {
            workers.resume();
        }
    }

    /** Writes a body of text. */
    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private interface Transfer {
        void run() throws IOException;
    }
}
