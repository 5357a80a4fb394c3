package io.bmi160.api.command;

import org.osgi.annotation.versioning.ConsumerType;

/** Register it as a service to hear of each remote command. */
@ConsumerType
@FunctionalInterface
public interface RemoteCommandListener {
    /** Called on the door's thread when a command has ended or was refused. The reply waits for it, so it must not block. */
    void onRemoteCommand(RemoteCommand command);
}
