package org.eclipse.kura.security.tamper.detection;

import java.util.Collections;
import java.util.Map;
import org.eclipse.kura.type.TypedValue;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class TamperStatus {
    private final boolean tampered;
    private final Map<String, TypedValue<?>> properties;

    public TamperStatus(boolean tampered, @Nullable Map<String, TypedValue<?>> properties) {
        this.tampered = tampered;
        this.properties = properties == null ? Collections.emptyMap() : Collections.unmodifiableMap(properties);
    }

    public boolean isDeviceTampered() {
        return tampered;
    }

    public Map<String, TypedValue<?>> getProperties() {
        return properties;
    }
}
