package org.eclipse.kura.driver;

import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public interface ChannelDescriptor {
    /** Kura casts the result to a list of {@code Tad}. */
    Object getDescriptor();
}
