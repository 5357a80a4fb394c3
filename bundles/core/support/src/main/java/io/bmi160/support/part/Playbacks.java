package io.bmi160.support.part;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.Playback;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The replays that a component has bound, and what they say of a sensor's recording. Thread-safe. */
public final class Playbacks {
    private final List<Playback> playbacks = new CopyOnWriteArrayList<>();

    /** Takes one that has come. */
    public void add(Playback playback) {
        playbacks.add(playback);
    }

    /** Forgets one that has gone. */
    public void remove(Playback playback) {
        playbacks.remove(playback);
    }

    /** Returns when the recording ends, or {@link Long#MAX_VALUE} if there is none or that is not known yet. */
    public long endNanos(String sensor) {
        Playback playback = of(sensor);
        return playback == null ? Long.MAX_VALUE : playback.endNanos().orElse(Long.MAX_VALUE);
    }

    /** Returns a stream's rate in the recording, or infinity if there is none. */
    public double rateHz(String sensor, StreamType type) {
        Playback playback = of(sensor);
        return playback == null
                ? Double.POSITIVE_INFINITY
                : playback.rateHz(type).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns whether there is a recording, and it has nothing for a stream. */
    public boolean lacks(String sensor, StreamType type) {
        Playback playback = of(sensor);
        return playback != null && playback.lacks(type);
    }

    private @Nullable Playback of(String sensor) {
        for (Playback playback : playbacks) {
            if (playback.sensor().equals(sensor)) {
                return playback;
            }
        }
        return null;
    }
}
