package org.eclipse.kura.security.tamper.detection;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public enum TamperDetectionProperties {
    TIMESTAMP_PROPERTY_KEY;

    public String getValue() {
        return "timestamp";
    }
}
