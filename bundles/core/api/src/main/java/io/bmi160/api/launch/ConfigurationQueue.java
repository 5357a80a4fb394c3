package io.bmi160.api.launch;

import org.osgi.annotation.versioning.ProviderType;

/** The changes that ConfigAdmin has taken and delivers on a thread of its own. */
@ProviderType
public interface ConfigurationQueue {
    /** Waits, up to a limit, until the components have dealt with every change made so far. */
    void awaitDelivery();
}
