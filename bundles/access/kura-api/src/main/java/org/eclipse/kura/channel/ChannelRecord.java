package org.eclipse.kura.channel;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** As in Kura, nothing checks a value against the record's type, and nothing that was set can be cleared. */
@ProviderType
public class ChannelRecord {
    private final String name;
    private final DataType valueType;
    private @Nullable Map<String, Object> config;
    private @Nullable ChannelStatus status;
    private @Nullable TypedValue<?> value;
    private long timestampMillis;

    private ChannelRecord(String name, DataType valueType) {
        this.name = requireNonNull(name, "name");
        this.valueType = requireNonNull(valueType, "valueType");
    }

    public static ChannelRecord createReadRecord(String name, DataType valueType) {
        return new ChannelRecord(name, valueType);
    }

    public static ChannelRecord createWriteRecord(String name, TypedValue<?> value) {
        ChannelRecord record = new ChannelRecord(name, value.getType());
        record.value = value;
        return record;
    }

    public String getChannelName() {
        return name;
    }

    public DataType getValueType() {
        return valueType;
    }

    public @Nullable Map<String, Object> getChannelConfig() {
        return config;
    }

    public void setChannelConfig(Map<String, Object> config) {
        this.config = new HashMap<>(config);
    }

    public @Nullable ChannelStatus getChannelStatus() {
        return status;
    }

    public void setChannelStatus(ChannelStatus status) {
        this.status = requireNonNull(status, "status");
    }

    public @Nullable TypedValue<?> getValue() {
        return value;
    }

    public void setValue(TypedValue<?> value) {
        this.value = requireNonNull(value, "value");
    }

    public long getTimestamp() {
        return timestampMillis;
    }

    public void setTimestamp(long timestampMillis) {
        this.timestampMillis = timestampMillis;
    }
}
