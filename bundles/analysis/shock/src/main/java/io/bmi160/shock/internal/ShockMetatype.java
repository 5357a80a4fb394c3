package io.bmi160.shock.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that containers show. {@link ShockSettings} reads the values. */
@ObjectClassDefinition(
        id = ShockMetatype.PID,
        name = "BMI160 shock recorder",
        description = "Stores the seconds around a shock, and reports its peak, duration and change of velocity.")
@interface ShockMetatype {
    String PID = "io.bmi160.shock";

    @AttributeDefinition(name = "Sensor", description = "The driver with the same sensor name supplies the samples.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Threshold (g)",
            description = "The magnitude that triggers a capture, gravity included, so at least 1.1. A clipped sample"
                    + " triggers too. 0 turns both off.",
            min = "0",
            max = "28")
    double threshold_g() default 2.5;

    @AttributeDefinition(
            name = "Events",
            description = "Types of event that trigger a capture, with commas between them, such as low.g, high.g."
                    + " Their engines must be enabled in io.bmi160.events.",
            required = false)
    String events() default "";

    @AttributeDefinition(
            name = "Before (s)",
            description = "How far a capture reaches back from its first trigger.",
            min = "0",
            max = "20")
    double before_s() default 2;

    @AttributeDefinition(
            name = "After (s)",
            description = "How long it goes on after its last trigger.",
            min = "0.1",
            max = "20")
    double after_s() default 2;

    @AttributeDefinition(
            name = "Longest capture (s)",
            description = "Overlapping triggers make one capture up to this length. At least before plus after.",
            min = "0.1",
            max = "30")
    double longest_s() default 10;

    @AttributeDefinition(
            name = "Quota (MB)",
            description = "The room for this sensor's captures. The worst and the newest recordings stay, 500 at most,"
                    + " and of the others the figures.",
            min = "0.1",
            max = "10000")
    double quota_mb() default 50;

    @AttributeDefinition(
            name = "Daily writes (MB)",
            description = "Spares the flash: this much may be written at once, and then this much a day. The last"
                    + " third is kept for the worse shocks. Of further captures only the figures are stored.",
            min = "0.1",
            max = "100000")
    double daily_writes_mb() default 100;
}
