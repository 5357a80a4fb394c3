package io.bmi160.itests.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Enough of an MQTT 3.1.1 broker to take one client's messages at QoS 1, so that these tests need no Mosquitto. */
final class Broker implements AutoCloseable {
    private static final int CONNECT = 1;
    private static final int PUBLISH = 3;
    private static final int CONNECT_FLAGS = 7;
    private static final int CLIENT_ID = 10;
    private static final int PATIENCE_MILLIS = 30_000;

    record Message(String topic, String payload, int qos, boolean isRetained) {}

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    private volatile Socket client;
    private volatile Message will;

    Broker() throws IOException {
        server.setSoTimeout(PATIENCE_MILLIS);
    }

    String url() {
        return "mqtt://127.0.0.1:" + port();
    }

    int port() {
        return server.getLocalPort();
    }

    Message take() throws IOException {
        if (client == null) {
            client = server.accept();
            client.setSoTimeout(PATIENCE_MILLIS);
        }
        DataInputStream in = new DataInputStream(client.getInputStream());
        while (true) {
            int head = in.readUnsignedByte();
            ByteBuffer body = ByteBuffer.wrap(in.readNBytes(remainingLength(in)));
            if (head >> 4 == CONNECT) {
                will = willIn(body);
                client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
            } else if (head >> 4 == PUBLISH) {
                String topic = text(body);
                int qos = head >> 1 & 3;
                if (qos > 0) {
                    client.getOutputStream().write(new byte[] {0x40, 2, body.get(), body.get()});
                }
                return new Message(topic, UTF_8.decode(body).toString(), qos, (head & 1) != 0);
            }
        }
    }

    /** Takes messages on a thread of its own, until either side hangs up. */
    void passOn(Consumer<Message> subscriber) {
        Thread thread = new Thread(() -> {
            try {
                while (true) {
                    subscriber.accept(take());
                }
            } catch (IOException hungUp) {
                // Whoever still waits for a message reports it as missing.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns what the client left when it connected. */
    Message will() {
        return will;
    }

    @Override
    public void close() throws IOException {
        server.close();
        if (client != null) {
            client.close();
        }
    }

    private static Message willIn(ByteBuffer connect) {
        int flags = connect.get(CONNECT_FLAGS);
        text(connect.position(CLIENT_ID));
        return (flags & 0x04) == 0
                ? null
                : new Message(text(connect), text(connect), flags >> 3 & 3, (flags & 0x20) != 0);
    }

    private static String text(ByteBuffer body) {
        byte[] bytes = new byte[body.getShort()];
        body.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static int remainingLength(DataInputStream in) throws IOException {
        int digit = in.readUnsignedByte();
        return digit < 0x80 ? digit : digit - 0x80 + 0x80 * remainingLength(in);
    }
}
