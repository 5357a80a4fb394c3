package io.bmi160.kura.driver;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that Kura shows. {@link DriverSettings} reads the values. */
@ObjectClassDefinition(
        id = DriverMetatype.PID,
        name = "BMI160 driver for assets",
        description =
                "Offers a sensor's readings, events and commands as channels. The sensor itself is a configuration of"
                        + " io.bmi160.driver and one of a bus.")
@interface DriverMetatype {
    String PID = "io.bmi160.kura.driver";

    @AttributeDefinition(name = "Sensor", description = "The name of the sensor whose channels these are.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Allowed commands",
            description =
                    "The commands that a write to a channel may run, with commas between them, such as: check, selftest,"
                            + " steps --reset. Each becomes a choice in an asset's list of readings. Empty allows none.",
            required = false)
    String allowed_commands() default "";
}
