package org.eclipse.kura.type;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class FloatValue implements TypedValue<Float> {
    private final Float value;

    public FloatValue(float value) {
        this.value = value;
    }

    @Override
    public DataType getType() {
        return DataType.FLOAT;
    }

    @Override
    public Float getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Float> other) {
        return value.compareTo(other.getValue());
    }
}
