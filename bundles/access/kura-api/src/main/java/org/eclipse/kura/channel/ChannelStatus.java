package org.eclipse.kura.channel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class ChannelStatus {
    private final ChannelFlag flag;
    private final @Nullable String message;
    private final @Nullable Exception exception;

    public ChannelStatus(ChannelFlag flag) {
        this(flag, null, null);
    }

    public ChannelStatus(ChannelFlag flag, @Nullable String message, @Nullable Exception exception) {
        this.flag = requireNonNull(flag, "flag");
        this.message = message;
        this.exception = exception;
    }

    public ChannelFlag getChannelFlag() {
        return flag;
    }

    public @Nullable String getExceptionMessage() {
        return message;
    }

    public @Nullable Exception getException() {
        return exception;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChannelStatus && fields().equals(((ChannelStatus) other).fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return fields().toString();
    }

    private List<Object> fields() {
        return Arrays.asList(flag, message, exception);
    }
}
