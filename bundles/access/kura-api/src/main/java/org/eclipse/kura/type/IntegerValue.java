package org.eclipse.kura.type;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class IntegerValue implements TypedValue<Integer> {
    private final Integer value;

    public IntegerValue(int value) {
        this.value = value;
    }

    @Override
    public DataType getType() {
        return DataType.INTEGER;
    }

    @Override
    public Integer getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Integer> other) {
        return value.compareTo(other.getValue());
    }
}
