package io.bmi160.mqtt.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.function.Consumer;

/**
 * Takes the messages out of what the broker sends, before Paho sees them. Paho would allocate up to 256 MB for one, hang
 * up on some topics, and deliver out of order with acknowledgements. It gets an empty message to acknowledge instead.
 */
final class Incoming {
    private static final int PUBLISH = 3;
    private static final int RETAIN_FLAG = 1;
    private static final int QOS_FLAGS = 6;
    private static final int MOST_LENGTH_BYTES = 4;

    /** Every other packet that a broker sends us is far shorter, so its length takes one byte. */
    private static final int LONGEST_ANSWER_BYTES = 127;

    private static final int CHUNK_BYTES = 4096;

    private volatile int mostPayloadBytes;
    private volatile Consumer<Message> receiver = message -> {};
    private volatile boolean isSkipping;

    void deliverTo(int mostPayloadBytes, Consumer<Message> receiver) {
        this.mostPayloadBytes = mostPayloadBytes;
        this.receiver = receiver;
    }

    boolean isSkipping() {
        return isSkipping;
    }

    /** Returns what Paho is to read. The socket's timeout comes through only between two packets. */
    InputStream filter(InputStream socket) {
        return new InputStream() {
            private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

            @Override
            public int read() throws IOException {
                return hasPacket() ? packet.read() : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return length == 0 ? 0 : hasPacket() ? packet.read(bytes, offset, length) : -1;
            }

            @Override
            public int available() {
                return packet.available();
            }

            private boolean hasPacket() throws IOException {
                int header = packet.available() > 0 ? -1 : socket.read();
                if (header >= 0) {
                    packet = new ByteArrayInputStream(readPacket(header, socket));
                }
                return packet.available() > 0;
            }
        };
    }

    private byte[] readPacket(int header, InputStream socket) throws IOException {
        int length = readLength(socket);
        if (header >> 4 != PUBLISH) {
            if (length > LONGEST_ANSWER_BYTES) {
                throw notMqtt();
            }
            return packet(header, new byte[0], read(socket, length));
        }
        byte[] topicLength = read(socket, 2);
        int topicBytes = (topicLength[0] & 0xFF) << 8 | (topicLength[1] & 0xFF);
        int idBytes = (header & QOS_FLAGS) == 0 ? 0 : 2;
        int payloadBytes = length - topicLength.length - topicBytes - idBytes;
        if (payloadBytes < 0) {
            throw notMqtt();
        }
        String topic = new String(read(socket, topicBytes), UTF_8);
        byte[] id = read(socket, idBytes);
        byte[] payload = read(socket, Math.min(payloadBytes, mostPayloadBytes));
        int restBytes = payloadBytes - payload.length;
        receiver.accept(new Message(topic, payload, (header & RETAIN_FLAG) != 0, restBytes > 0));
        skip(socket, restBytes);
        return packet(header, new byte[] {0, 1, '-'}, id);
    }

    private void skip(InputStream socket, int bytes) throws IOException {
        isSkipping = bytes > 0;
        byte[] chunk = new byte[Math.min(bytes, CHUNK_BYTES)];
        for (int rest = bytes; rest > 0; rest -= chunk.length) {
            fill(socket, chunk, Math.min(rest, chunk.length));
        }
        isSkipping = false;
    }

    private static byte[] packet(int header, byte[] topic, byte[] rest) throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(header);
        packet.write(topic.length + rest.length);
        packet.write(topic);
        packet.write(rest);
        return packet.toByteArray();
    }

    private static int readLength(InputStream socket) throws IOException {
        int length = 0;
        for (int i = 0; i < MOST_LENGTH_BYTES; i++) {
            byte next = read(socket, 1)[0];
            length |= (next & 0x7F) << (7 * i);
            if (next >= 0) {
                return length;
            }
        }
        throw notMqtt();
    }

    private static byte[] read(InputStream socket, int count) throws IOException {
        byte[] bytes = new byte[count];
        fill(socket, bytes, count);
        return bytes;
    }

    private static void fill(InputStream socket, byte[] bytes, int count) throws IOException {
        for (int filled = 0; filled < count; ) {
            try {
                int more = socket.read(bytes, filled, count - filled);
                if (more < 0) {
                    throw new EOFException();
                }
                filled += more;
            } catch (SocketTimeoutException slowLink) {
                // The keep-alive judges the link, and closes the socket.
            }
        }
    }

    private static ProtocolException notMqtt() {
        return new ProtocolException("what the other side sends is not MQTT");
    }
}
