package org.eclipse.kura.configuration.metatype;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public interface Option {
    @Nullable
    String getLabel();

    @Nullable
    String getValue();
}
