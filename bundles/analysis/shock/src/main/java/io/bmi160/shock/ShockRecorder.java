package io.bmi160.shock;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One sensor's shock recorder. The service has the property {@code sensor}. Thread-safe. */
@ProviderType
public interface ShockRecorder {
    /** The type of the event that is sent once a capture's file is there. */
    String CAPTURE_EVENT = "shock.capture";

    /** The type of the event that has the figures of a capture that could not be stored. */
    String UNSTORED_EVENT = "shock.unstored";

    /** Returns the sensor's name. */
    String sensor();

    /**
     * Triggers a capture now, and returns at once. One of the two events follows.
     *
     * @throws IllegalStateException if no samples come; the message says why
     */
    void trigger();

    /** Returns the newest capture, stored or not. After a restart that is the newest stored one. */
    Optional<Capture> latest();

    /** Reads the captures that have a recording from the disk, the oldest first. One whose summary is unreadable is logged and left out. */
    List<Capture> stored() throws IOException;

    /** Returns how many captures could not be stored since the part started. */
    long unstored();

    /** Returns why a shock might be missed or not be stored, and the cure. */
    Optional<String> problem();
}
