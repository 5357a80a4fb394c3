package org.eclipse.kura.channel.listener;

import static java.util.Objects.requireNonNull;

import org.eclipse.kura.channel.ChannelRecord;
import org.osgi.annotation.versioning.ProviderType;

@ProviderType
public class ChannelEvent {
    private final ChannelRecord record;

    public ChannelEvent(ChannelRecord record) {
        this.record = requireNonNull(record, "record");
    }

    public ChannelRecord getChannelRecord() {
        return record;
    }
}
