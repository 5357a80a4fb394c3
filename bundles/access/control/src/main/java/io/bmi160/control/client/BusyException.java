package io.bmi160.control.client;

import java.io.IOException;

/** The gateway has answered, but takes no command just now. The message says why, and names the cure. */
public final class BusyException extends IOException {
    private static final long serialVersionUID = 1L;

    BusyException(String reason) {
        super(reason);
    }
}
