package io.bmi160.driver.feature;

import io.bmi160.api.bus.BusClock;
import io.bmi160.driver.delivery.Event;
import io.bmi160.driver.status.FaultLog;
import io.bmi160.driver.status.StatusBoard;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The parts of a sensor that its features speak to. */
public final class Outlets {
    final String sensor;
    final StatusBoard board;
    final FaultLog log;
    final Supplier<BusClock> clock;
    final Consumer<Event> events;
    final Runnable wake;

    /** Bundles them. {@code wake} makes the chip's thread take a step, and any thread may run it. */
    public Outlets(
            String sensor,
            StatusBoard board,
            FaultLog log,
            Supplier<BusClock> clock,
            Consumer<Event> events,
            Runnable wake) {
        this.sensor = sensor;
        this.board = board;
        this.log = log;
        this.clock = clock;
        this.events = events;
        this.wake = wake;
    }
}
