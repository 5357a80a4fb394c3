package io.bmi160.vibration.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that containers show. {@link VibrationSettings} reads the values. */
@ObjectClassDefinition(
        id = VibrationMetatype.PID,
        name = "BMI160 vibration monitor",
        description = "Measures a machine's vibration, counts its run hours and judges its condition.")
@interface VibrationMetatype {
    String PID = "io.bmi160.vibration";
    String OUTRIGHT = " With 0, it is the baseline times the factor.";

    @AttributeDefinition(name = "Sensor", description = "The driver with the same sensor name gives the samples.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Window (s)",
            description = "The stretch of samples behind each result.",
            min = "0.5",
            max = "10")
    double window_s() default 2;

    @AttributeDefinition(
            name = "Band from (Hz)",
            description = "The lower edge for velocity and dominant frequency. A window must hold 4 of its cycles.",
            min = "1",
            max = "800")
    double band_low_hz() default 10;

    @AttributeDefinition(
            name = "Band up to (Hz)",
            description = "The upper edge, at most half the accelerometer's rate. With 0, it is that half.",
            min = "0",
            max = "800")
    double band_high_hz() default 0;

    @AttributeDefinition(
            name = "Bands (Hz)",
            description = "Up to 8 ranges that each get an acceleration level, numbered from 1; or none.")
    String bands() default VibrationSettings.DEFAULT_BANDS;

    @AttributeDefinition(
            name = "Running above (m/s²)",
            description = "The machine runs when the acceleration RMS of an axis reaches this.",
            min = "0.001",
            max = "100")
    double running_threshold_mps2() default 0.2;

    @AttributeDefinition(
            name = "Warning factor",
            description = "So many times a level of the baseline is a warning.",
            min = "1.1",
            max = "100")
    double warning_factor() default 2;

    @AttributeDefinition(
            name = "Alarm factor",
            description = "So many times a level of the baseline is an alarm.",
            min = "1.1",
            max = "100")
    double alarm_factor() default 4;

    @AttributeDefinition(
            name = "Warning velocity (mm/s)",
            description = "A velocity RMS that warns on any axis." + OUTRIGHT,
            min = "0",
            max = "1000")
    double warning_velocity_mmps() default 0;

    @AttributeDefinition(
            name = "Alarm velocity (mm/s)",
            description = "A velocity RMS that alarms on any axis." + OUTRIGHT,
            min = "0",
            max = "1000")
    double alarm_velocity_mmps() default 0;

    @AttributeDefinition(
            name = "Warning acceleration (m/s²)",
            description = "An acceleration RMS that warns on any axis." + OUTRIGHT,
            min = "0",
            max = "1000")
    double warning_accel_mps2() default 0;

    @AttributeDefinition(
            name = "Alarm acceleration (m/s²)",
            description = "An acceleration RMS that alarms on any axis." + OUTRIGHT,
            min = "0",
            max = "1000")
    double alarm_accel_mps2() default 0;

    @AttributeDefinition(
            name = "Hysteresis (%)",
            description = "How far below its threshold a level must fall to end an alarm, a warning or a run.",
            min = "0",
            max = "50")
    double hysteresis_percent() default 10;

    @AttributeDefinition(
            name = "Hold time (s)",
            description =
                    "How long a level must last to raise the condition, and at least to lower it. Above two windows, one knock cannot.",
            min = "0",
            max = "3600")
    double hold_s() default 5;

    @AttributeDefinition(
            name = "Quiet after a start (s)",
            description = "How long the machine runs after a stop before it is judged again.",
            min = "0",
            max = "3600")
    double start_quiet_s() default 10;

    @AttributeDefinition(
            name = "Baseline length (s)",
            description = "How long the command vibration --baseline listens; at least three windows.",
            min = "5",
            max = "3600")
    double baseline_s() default 30;

    @AttributeDefinition(
            name = "Save interval (s)",
            description = "So much run time waits until it is written to the disk, and a power cut can lose it.",
            min = "1",
            max = "86400")
    int save_interval_s() default 300;
}
