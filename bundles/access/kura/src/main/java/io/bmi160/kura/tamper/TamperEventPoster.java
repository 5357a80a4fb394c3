package io.bmi160.kura.tamper;

import java.util.function.Supplier;
import org.eclipse.kura.security.tamper.detection.TamperEvent;
import org.eclipse.kura.security.tamper.detection.TamperStatus;
import org.jspecify.annotations.Nullable;
import org.osgi.service.event.EventAdmin;

/** Posts a detector's status when its flag is not what EventAdmin last heard. At first it has heard "clear". */
final class TamperEventPoster {
    private final String senderPid;
    private final Supplier<TamperStatus> status;
    private @Nullable EventAdmin admin;
    private boolean heardTampered;

    TamperEventPoster(String senderPid, Supplier<TamperStatus> status) {
        this.senderPid = senderPid;
        this.status = status;
    }

    synchronized void add(EventAdmin added) {
        admin = added;
        announce();
    }

    @SuppressWarnings("ReferenceEquality") // A replacement is added before the old one is removed.
    synchronized void remove(EventAdmin removed) {
        if (admin == removed) {
            admin = null;
        }
    }

    synchronized void announce() {
        TamperStatus now = status.get();
        if (admin != null && now.isDeviceTampered() != heardTampered) {
            admin.postEvent(new TamperEvent(senderPid, now));
            heardTampered = now.isDeviceTampered();
        }
    }
}
