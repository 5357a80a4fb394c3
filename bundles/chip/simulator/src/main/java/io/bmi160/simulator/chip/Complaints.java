package io.bmi160.simulator.chip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the host did that the datasheet forbids. A real chip would misbehave in silence. */
public final class Complaints {
    private static final Logger LOG = LoggerFactory.getLogger(Complaints.class);
    private static final int MOST_KEPT = 100;

    private final String sensor;
    private final DoubleSupplier seconds;
    private final List<String> kept = new ArrayList<>();
    private boolean excused;

    Complaints(String sensor, DoubleSupplier seconds) {
        this.sensor = sensor;
        this.seconds = seconds;
    }

    /** Notes something that is wrong in any state. */
    public void add(String complaint) {
        if (kept.size() < MOST_KEPT) {
            String timed = String.format(Locale.ROOT, "At %.6f s: %s", seconds.getAsDouble(), complaint);
            kept.add(timed);
            LOG.warn("{} simulator: {}", sensor, timed);
        }
    }

    /** Notes something that is wrong in the chip's present state, if the host could know that state. */
    public void addUnlessExcused(String complaint) {
        if (!excused) {
            add(complaint);
        }
    }

    /** Accepts that the host cannot know the chip's state until its next soft reset. */
    public void excuse() {
        excused = true;
    }

    /** Returns a copy, oldest first. */
    public List<String> list() {
        return Collections.unmodifiableList(new ArrayList<>(kept));
    }

    void endExcuse() {
        excused = false;
    }
}
