package org.eclipse.kura.wire;

import org.osgi.annotation.versioning.ProviderType;
import org.osgi.framework.ServiceReference;

@ProviderType
public interface WireHelperService {
    WireSupport newWireSupport(WireComponent component, ServiceReference<WireComponent> reference);
}
