package org.eclipse.kura.configuration.metatype;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public interface AD {
    @Nullable
    String getId();

    @Nullable
    String getName();

    @Nullable
    String getDescription();

    @Nullable
    String getMin();

    @Nullable
    String getMax();

    @Nullable
    String getDefault();

    Scalar getType();

    boolean isRequired();

    List<Option> getOption();
}
