package io.bmi160.itests.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;

/** Enough of an MQTT 3.1.1 broker to take one client's messages at QoS 1, so that these tests need no Mosquitto. */
final class Broker implements AutoCloseable {
    private static final int CONNECT = 1;
    private static final int PUBLISH = 3;
    private static final int PATIENCE_MILLIS = 30_000;

    record Message(String topic, String payload) {}

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    private Socket client;

    Broker() throws IOException {
        server.setSoTimeout(PATIENCE_MILLIS);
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
            int type = in.readUnsignedByte() >> 4;
            byte[] body = in.readNBytes(remainingLength(in));
            if (type == CONNECT) {
                client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
            } else if (type == PUBLISH) {
                int topicBytes = ByteBuffer.wrap(body).getShort();
                int packetId = 2 + topicBytes;
                client.getOutputStream().write(new byte[] {0x40, 2, body[packetId], body[packetId + 1]});
                return new Message(
                        new String(body, 2, topicBytes, UTF_8),
                        new String(body, packetId + 2, body.length - packetId - 2, UTF_8));
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        if (client != null) {
            client.close();
        }
    }

    private static int remainingLength(DataInputStream in) throws IOException {
        int digit = in.readUnsignedByte();
        return digit < 0x80 ? digit : digit - 0x80 + 0x80 * remainingLength(in);
    }
}
