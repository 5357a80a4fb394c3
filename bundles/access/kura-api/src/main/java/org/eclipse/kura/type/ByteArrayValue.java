package org.eclipse.kura.type;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteArrayValue && Arrays.equals(value, ((ByteArrayValue) other).value);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }

    @Override
    public String toString() {
        return getType() + " " + Arrays.toString(value);
    }

    private static String unsigned(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
