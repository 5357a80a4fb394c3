package org.eclipse.kura.type;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class ByteArrayValue implements TypedValue<byte[]> {
    private final byte[] value;

    public ByteArrayValue(byte[] value) {
        this.value = requireNonNull(value, "value");
    }

    @Override
    public DataType getType() {
        return DataType.BYTE_ARRAY;
    }

    @Override
    public byte[] getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<byte[]> other) {
        return unsigned(value).compareTo(unsigned(other.getValue()));
    }

    private static String unsigned(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
