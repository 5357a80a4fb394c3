package org.eclipse.kura.channel.listener;

import org.osgi.annotation.versioning.ConsumerType;

@ConsumerType
public interface ChannelListener {
    void onChannelEvent(ChannelEvent event);
}
