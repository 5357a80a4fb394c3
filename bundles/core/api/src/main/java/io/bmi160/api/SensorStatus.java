package io.bmi160.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** A sensor's state, settings and counters at one moment. Counters start with the driver's component. Immutable. */
@ProviderType
public interface SensorStatus {
    /** Returns the sensor's name. */
    String sensor();

    /** Returns the sensor's state. */
    SensorState state();

    /** Returns what keeps the sensor from running, and how to cure it. */
    Optional<String> problem();

    /** Returns what is wrong without stopping the sensor, such as one failed stream or a silent interrupt line. */
    List<String> warnings();

    /** Returns why the driver's newest configuration was refused. An earlier one may be running. */
    Optional<String> configurationError();

    /** Returns the driver's configuration in force, by key, defaults included. */
    Map<String, String> settings();

    /** Returns what each feature of the chip, such as {@code events}, tells of itself: its values in force and its state. */
    Map<String, Map<String, String>> features();

    /** Returns whether the chip has a feature, and so tells the time even while its streams are off. */
    default boolean hasChipFeatures() {
        return false;
    }

    /** Returns the tilt that a stored level takes out of all streams, if there is one. */
    default OptionalDouble levelRadians() {
        return OptionalDouble.empty();
    }

    /** Returns the part that answered, such as {@code BMI160} or {@code BMX160}. */
    Optional<String> chip();

    /** Returns where the chip is attached, in words. */
    Optional<String> bus();

    /** Returns whether the samples come from a simulated chip or a recording, or did so before the bus went away. */
    default boolean isSimulated() {
        return false;
    }

    /** Returns whether a recording without gravity is behind the sensor. It tells neither a tilt nor a fall. */
    default boolean lacksGravity() {
        return false;
    }

    /** Returns the interrupt lines that are configured, in words. Without any, the driver polls. */
    Optional<String> interruptLines();

    /** Returns how many edges have come from them. */
    long interrupts();

    /** Returns the settings and counters of one stream. */
    StreamStatus stream(StreamType type);

    /** Returns the power mode of a sensor, or for {@code MAG} of the secondary interface; suspend while nothing is known. */
    PowerMode powerMode(StreamType type);

    /** Returns the datasheet's typical current of the BMI160 in those modes, or NaN while nothing is known. */
    double typicalMicroamps();

    /** Returns how many frames were read from the chip. A frame is the samples that the streams took together. */
    long samples();

    /** Returns how many frames were lost between chip and driver. An outage is counted when it ends. */
    long lost();

    /** Returns how many frames slow listeners lost, summed over the listeners. */
    long lostByListeners();

    /** Returns how often the bus or the chip has failed. A fault counts once, however long it lasts. */
    long faults();

    /** Returns the cause of the newest fault, even if it is over. */
    Optional<String> lastFault();

    /** Returns the chip's temperature in °C, or NaN if it is not running or has none yet. */
    double temperatureCelsius();
}
