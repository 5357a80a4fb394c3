package io.bmi160.mqtt.broker;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;

/**
 * Hands Paho a socket that is connected already. Paho's own way cannot be cut short, and sends no server name when it
 * checks the host name.
 *
 * <p>Nothing can be read before the first write. If Paho 1.2.5's reader fails at once, as it does when TLS 1.3 refuses a
 * client certificate, the thread that started it waits for it for ever: one thread would leak at each attempt.
 */
final class OpenSocket extends Socket {
    private final Socket plain;
    private final Socket outer;
    private final Incoming incoming;
    private final CountDownLatch mayRead = new CountDownLatch(1);

    /** {@code outer} is the TLS layer, or the plain socket again. */
    OpenSocket(Socket plain, Socket outer, Incoming incoming) {
        this.plain = plain;
        this.outer = outer;
        this.incoming = incoming;
    }

    @Override
    public void connect(SocketAddress ignored, int timeoutMillis) {}

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The state is the other socket's.
    public void setSoTimeout(int millis) throws SocketException {
        outer.setSoTimeout(millis);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The state is the other socket's.
    public void close() throws IOException {
        mayRead.countDown();
        // Closing the TLS layer would wait for a write that is stuck.
        plain.close();
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(incoming.filter(outer.getInputStream())) {
            @Override
            public int available() throws IOException {
                awaitFirstWrite();
                return in.available();
            }

            @Override
            public int read() throws IOException {
                awaitFirstWrite();
                return in.read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                awaitFirstWrite();
                return in.read(bytes, offset, length);
            }
        };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(outer.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                mayRead.countDown();
                out.write(bytes, offset, length);
            }
        };
    }

    /** Paho calls only the method without arguments. */
    SocketFactory asFactory() {
        return new SocketFactory() {
            @Override
            public Socket createSocket() {
                return OpenSocket.this;
            }

            @Override
            public Socket createSocket(String host, int port) {
                return createSocket();
            }

            @Override
            public Socket createSocket(String host, int port, InetAddress local, int localPort) {
                return createSocket();
            }

            @Override
            public Socket createSocket(InetAddress host, int port) {
                return createSocket();
            }

            @Override
            public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
                return createSocket();
            }
        };
    }

    private void awaitFirstWrite() throws InterruptedIOException {
        try {
            mayRead.await();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
