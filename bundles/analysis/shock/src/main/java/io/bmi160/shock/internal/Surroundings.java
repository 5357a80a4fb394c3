package io.bmi160.shock.internal;

import java.util.Optional;

/** What a recorder needs to know of the other parts. */
interface Surroundings {
    /** Returns the time of the last sample of a sensor's replay, or {@link Long#MAX_VALUE} while none is known. */
    long replayEndNanos(String sensor);

    /** Returns why a sensor cannot send events of a type. */
    Optional<String> whySilent(String sensor, String type);
}
