package org.eclipse.kura.type;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class DoubleValue implements TypedValue<Double> {
    private final Double value;

    public DoubleValue(double value) {
        this.value = value;
    }

    @Override
    public DataType getType() {
        return DataType.DOUBLE;
    }

    @Override
    public Double getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Double> other) {
        return value.compareTo(other.getValue());
    }
}
