package org.eclipse.kura.security.tamper.detection;

import org.eclipse.kura.KuraException;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public interface TamperDetectionService {
    String getDisplayName();

    TamperStatus getTamperStatus() throws KuraException;

    void resetTamperStatus() throws KuraException;
}
