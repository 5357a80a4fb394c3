package io.bmi160.control.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;

/** A type and its fields. On the wire the number of fields comes first, then the type's name and each field, with its length. */
public final class Message {
    /** The most that one field of a file's content holds. */
    public static final int LARGEST_CONTENT_BYTES = 1 << 20;

    /** The most that any message holds. */
    public static final int LARGEST_BYTES = LARGEST_CONTENT_BYTES + 65_536;

    /** The most that a command line holds. */
    public static final int LARGEST_RUN_BYTES = 65_536;

    private static final int LENGTH_BYTES = 4;

    /** What it says. */
    public final MessageType type;

    private final List<byte[]> fields = new ArrayList<>();

    /** Takes each field as an array of bytes, or else as its text. */
    public Message(MessageType type, Object... fields) {
        this.type = type;
        for (Object field : fields) {
            this.fields.add(
                    field instanceof byte[]
                            ? (byte[]) field
                            : String.valueOf(field).getBytes(UTF_8));
        }
    }

    /** Reads one, and refuses a larger one than the limit before it takes the memory. */
    public static Message read(DataInputStream in, int mostBytes) throws IOException {
        int count = in.readUnsignedShort();
        byte[] name = readField(in, Byte.MAX_VALUE);
        Message message;
        try {
            message = new Message(MessageType.valueOf(new String(name, UTF_8)));
        } catch (IllegalArgumentException unknown) {
            throw new ProtocolException("A message has an unknown type");
        }
        for (int left = mostBytes; count > 0; count--) {
            byte[] field = readField(in, left - LENGTH_BYTES);
            left -= LENGTH_BYTES + field.length;
            message.fields.add(field);
        }
        return message;
    }

    /** Writes it in one piece. */
    public void write(OutputStream out) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(sizeBytes() + Byte.MAX_VALUE);
        DataOutputStream data = new DataOutputStream(bytes);
        data.writeShort(fields.size());
        data.writeInt(type.name().length());
        data.writeBytes(type.name());
        for (byte[] field : fields) {
            data.writeInt(field.length);
            data.write(field);
        }
        bytes.writeTo(out);
    }

    /** Returns what counts against the limit of {@link #read}. */
    public int sizeBytes() {
        int size = 0;
        for (byte[] field : fields) {
            size += LENGTH_BYTES + field.length;
        }
        return size;
    }

    /** Returns the number of fields. */
    public int count() {
        return fields.size();
    }

    /** Returns a field as it is. */
    public byte[] bytes(int index) throws ProtocolException {
        if (index >= fields.size()) {
            throw new ProtocolException(type + " lacks a field");
        }
        return fields.get(index);
    }

    /** Returns a field that is text. */
    public String text(int index) throws ProtocolException {
        return new String(bytes(index), UTF_8);
    }

    /** Returns a field that is a boolean. */
    public boolean flag(int index) throws ProtocolException {
        return Boolean.parseBoolean(text(index));
    }

    /** Returns a field that is a whole number. */
    public long number(int index) throws ProtocolException {
        try {
            return Long.parseLong(text(index));
        } catch (NumberFormatException malformed) {
            throw new ProtocolException(type + " has a malformed number");
        }
    }

    private static byte[] readField(DataInputStream in, int mostBytes) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > mostBytes) {
            throw new ProtocolException("A message is too long");
        }
        byte[] field = new byte[length];
        in.readFully(field);
        return field;
    }
}
