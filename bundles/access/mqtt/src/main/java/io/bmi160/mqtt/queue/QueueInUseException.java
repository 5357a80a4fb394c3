package io.bmi160.mqtt.queue;

import java.io.IOException;
import java.nio.file.Path;

/** Another process or configuration holds the queue. */
public final class QueueInUseException extends IOException {
    private static final long serialVersionUID = 1L;

    QueueInUseException(Path folder) {
        super("another process or configuration is publishing from " + folder);
    }
}
