package io.bmi160.driver.control;

import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.driver.calibration.CalibrationStore;
import io.bmi160.runtime.Feeder;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.axes.Mount;
import java.util.List;
import java.util.Optional;

/** The feeder of a sensor that has a chip. It is also a service, from when the chip's thread runs. Thread-safe. */
public interface ChipControl extends Feeder {
    /** Returns the sensor. */
    Sensor sensor();

    /** Returns the way to the chip's thread. */
    JobQueue jobs();

    /** Returns the stored offsets, level and count of NVM writes. */
    CalibrationStore store();

    /** Has the next step take up what was changed in the {@link #store}. Later jobs wait for that. */
    void noteStoreChange();

    /** Returns the mounting in force, without a level. */
    Mount configuredMount();

    /** Returns the features that are offered, the oldest first. */
    List<ChipFeature> features();

    /** Returns the transfers that have been kept, as text. */
    String busTrace();

    /** Returns the way to the interrupt lines, which only an exclusive job may open. */
    Optional<InterruptConnector> interruptConnector();
}
