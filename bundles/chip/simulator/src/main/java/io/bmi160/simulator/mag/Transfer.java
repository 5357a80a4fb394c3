package io.bmi160.simulator.mag;

import io.bmi160.api.Vector3;

/** One transfer as a {@link Device} meets it. The API's {@code Surroundings} describes these methods. */
public interface Transfer {
    long nanoTime();

    Vector3 fieldMicrotesla(long nanos);

    void complain(String complaint);
}
