package io.bmi160.attitude.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that containers show. {@link AttitudeSettings} reads the values. */
@ObjectClassDefinition(
        id = AttitudeMetatype.PID,
        name = "BMI160 attitude",
        description = "Works out orientation, tilt and heading, and raises an alarm when the device has tipped.")
@interface AttitudeMetatype {
    String PID = "io.bmi160.attitude";

    @AttributeDefinition(name = "Sensor", description = "The driver with the same sensor name gives the samples.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Alarm tilt (degrees)",
            description = "The tilt from the levelled position that raises the alarm. 0 turns the alarm off.",
            min = "0",
            max = "179")
    double alarm_tilt_deg() default 15;

    @AttributeDefinition(
            name = "Hysteresis (%)",
            description = "How far below that the tilt must fall to end the alarm.",
            min = "0",
            max = "50")
    double hysteresis_percent() default 10;

    @AttributeDefinition(
            name = "Hold time (s)",
            description = "How long a tilt must last to raise or end the alarm.",
            min = "0",
            max = "3600")
    double hold_s() default 2;

    @AttributeDefinition(
            name = "Use the magnetometer",
            description = "Whether a magnetometer, if there is one, gives the heading.")
    boolean heading_enabled() default true;

    @AttributeDefinition(
            name = "Declination (degrees)",
            description = "How far magnetic north lies east of true north. With 0, north is magnetic north.",
            min = "-180",
            max = "180")
    double declination_deg() default 0;

    @AttributeDefinition(
            name = "Gyroscope delay (ms)",
            description = "How far the gyroscope lags, beyond half a sample. The attitude is carried on by that much.",
            min = "0",
            max = "100")
    double gyro_delay_ms() default 1;

    @AttributeDefinition(
            name = "Result interval (s)",
            description = "How often the attitude is posted to EventAdmin, from 0.01 up. With 0, it is not.",
            min = "0",
            max = "3600")
    double result_interval_s() default 1;
}
