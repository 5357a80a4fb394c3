package io.bmi160.kura.tamper;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that Kura shows. {@link TamperSettings} reads the values. */
@ObjectClassDefinition(
        id = TamperMetatype.PID,
        name = "BMI160 tamper detection",
        description = "Reports the device as tampered with from a motion event until it is reset, across restarts.")
@interface TamperMetatype {
    String PID = "io.bmi160.kura.tamper";

    @AttributeDefinition(name = "Sensor", description = "The name in the BMI160 driver's configuration.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Events",
            description = "The events that count as tampering, with commas between them: any.motion,"
                    + " significant.motion, slow.motion, no.motion, step, single.tap, double.tap, orientation, flat,"
                    + " low.g, high.g. Enable their engines in the sensor's io.bmi160.events configuration.")
    String events() default "any.motion";

    @AttributeDefinition(
            name = "Display name",
            description = "What Kura's pages call this detector. Empty names it after the sensor.",
            required = false)
    String display_name() default "";
}
