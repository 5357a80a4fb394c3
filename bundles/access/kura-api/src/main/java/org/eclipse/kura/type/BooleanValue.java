package org.eclipse.kura.type;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class BooleanValue implements TypedValue<Boolean> {
    private final Boolean value;

    public BooleanValue(boolean value) {
        this.value = value;
    }

    @Override
    public DataType getType() {
        return DataType.BOOLEAN;
    }

    @Override
    public Boolean getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Boolean> other) {
        return value.compareTo(other.getValue());
    }
}
