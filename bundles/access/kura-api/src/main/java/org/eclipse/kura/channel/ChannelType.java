package org.eclipse.kura.channel;

public enum ChannelType {
    READ,
    READ_WRITE,
    WRITE
}
