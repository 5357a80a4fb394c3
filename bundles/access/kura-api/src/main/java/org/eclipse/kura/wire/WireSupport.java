package org.eclipse.kura.wire;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.service.wireadmin.Consumer;
import org.osgi.service.wireadmin.Producer;

@ProviderType
public interface WireSupport extends Producer, Consumer {
    /** Returns when every receiver has. */
    void emit(List<WireRecord> records);
}
