package io.bmi160.kura.emitter;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form that Kura shows. {@link EmitterSettings} reads the values. */
@ObjectClassDefinition(
        id = EmitterMetatype.PID,
        name = "BMI160 emitter",
        description = "Emits every sample of a BMI160 with its time, and counts those that were lost.")
@interface EmitterMetatype {
    String PID = "io.bmi160.kura.emitter";

    @AttributeDefinition(
            name = "Sensor",
            description = "The name in the BMI160 driver's configuration, which also sets the rates.")
    String sensor() default "imu0";

    @AttributeDefinition(name = "Acceleration", description = "Emits the accelerometer's samples, if it is on.")
    boolean accel_enabled() default true;

    @AttributeDefinition(name = "Angular rate", description = "Emits the gyroscope's samples, if it is on.")
    boolean gyro_enabled() default true;

    @AttributeDefinition(name = "Magnetic field", description = "Emits the magnetometer's samples, if there is one.")
    boolean mag_enabled() default true;

    @AttributeDefinition(
            name = "Format",
            description = "Keep CSV before a publisher, which makes a message of each record. Records suit a database"
                    + " store or a filter.",
            options = {
                @Option(label = "A record for each instant", value = "records"),
                @Option(label = "CSV: one record for each envelope", value = "csv")
            })
    String format() default "csv";

    @AttributeDefinition(
            name = "Envelope interval (ms)",
            description = "How long samples are gathered for one envelope. With 0, each read of the chip gives one. By"
                    + " default, Kura sends one message a second for the whole gateway.",
            min = "0",
            max = "60000")
    int envelope_interval_ms() default 2000;

    @AttributeDefinition(
            name = "Most rows in an envelope",
            description = "An envelope that has so many instants leaves at once, whatever the interval.",
            min = "1",
            max = "10000")
    int envelope_max_rows() default 10000;
}
