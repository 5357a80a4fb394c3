package org.eclipse.kura.channel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class ChannelStatus {
    private final ChannelFlag flag;
    private final @Nullable String message;

    public ChannelStatus(ChannelFlag flag) {
        this(flag, null, null);
    }

    public ChannelStatus(ChannelFlag flag, @Nullable String message, @Nullable Exception exception) {
        this.flag = requireNonNull(flag, "flag");
        this.message = message;
    }

    public ChannelFlag getChannelFlag() {
        return flag;
    }

    public @Nullable String getExceptionMessage() {
        return message;
    }
}
