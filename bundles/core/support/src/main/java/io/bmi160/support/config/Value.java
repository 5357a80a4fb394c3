package io.bmi160.support.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Equals another of its class that has the same parts, as a record would after Java 8. */
public abstract class Value {
    /** Returns all that tells two of them apart. */
    protected abstract List<Object> parts();

    @Override
    @SuppressWarnings("EqualsGetClass") // Each subclass is final.
    public final boolean equals(@Nullable Object other) {
        return other != null && getClass() == other.getClass() && parts().equals(((Value) other).parts());
    }

    @Override
    public final int hashCode() {
        return parts().hashCode();
    }
}
