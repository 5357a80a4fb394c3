package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/**
 * The driver's form in Kura and in web consoles. Nothing reads values through it: DS would fail on a typo that we want
 * to explain. The rates are text because Kura compares options as text, and 100 is not 100.0 there.
 */
@ObjectClassDefinition(
        id = DriverConfig.PID,
        name = "BMI160 driver",
        description = "Streams one BMI160. It needs a bus with the same sensor name. Changes apply while samples flow.")
@interface DriverConfig {
    String PID = "io.bmi160.driver";

    @AttributeDefinition(
            name = "Sensor name",
            description = "Joins this driver to the bus and the other parts that have the same name.")
    String sensor() default Bmi160.DEFAULT_SENSOR;

    @AttributeDefinition(
            name = "Accelerometer rate (Hz)",
            description =
                    "Samples per second. 0 turns the accelerometer off. Below 12.5 needs low power or downsampling.",
            options = {
                @Option(label = "Off", value = "0"),
                @Option(label = "0.78125 Hz", value = "0.78125"),
                @Option(label = "1.5625 Hz", value = "1.5625"),
                @Option(label = "3.125 Hz", value = "3.125"),
                @Option(label = "6.25 Hz", value = "6.25"),
                @Option(label = "12.5 Hz", value = "12.5"),
                @Option(label = "25 Hz", value = "25"),
                @Option(label = "50 Hz", value = "50"),
                @Option(label = "100 Hz", value = "100"),
                @Option(label = "200 Hz", value = "200"),
                @Option(label = "400 Hz", value = "400"),
                @Option(label = "800 Hz", value = "800"),
                @Option(label = "1600 Hz", value = "1600")
            })
    String accel_rate_hz() default "100";

    @AttributeDefinition(
            name = "Accelerometer range (g)",
            description =
                    "The largest acceleration that can be measured, gravity included. A smaller range resolves finer.",
            options = {
                @Option(label = "±2 g", value = "2"),
                @Option(label = "±4 g", value = "4"),
                @Option(label = "±8 g", value = "8"),
                @Option(label = "±16 g", value = "16")
            })
    int accel_range_g() default 8;

    @AttributeDefinition(
            name = "Accelerometer filter",
            description = "The chip's low-pass filter. Normal passes about 0.4 of the rate.",
            options = {
                @Option(label = "Normal", value = "normal"),
                @Option(label = "Half the bandwidth (OSR2)", value = "osr2"),
                @Option(label = "A quarter of the bandwidth (OSR4)", value = "osr4"),
                @Option(label = "None (unfiltered data)", value = "none")
            })
    String accel_filter() default "normal";

    @AttributeDefinition(
            name = "Accelerometer power",
            description = "In low power it sleeps between samples. That needs the gyroscope off and at most 400 Hz.",
            options = {@Option(label = "Normal", value = "normal"), @Option(label = "Low", value = "low")})
    String accel_power() default "normal";

    @AttributeDefinition(
            name = "Accelerometer averaging",
            description =
                    "Of how many readings a sample is the mean, in place of the filter. Automatic is 4 in low power, and else the filter.",
            options = {
                @Option(label = "Automatic", value = "auto"),
                @Option(label = "1", value = "1"),
                @Option(label = "2", value = "2"),
                @Option(label = "4", value = "4"),
                @Option(label = "8", value = "8"),
                @Option(label = "16", value = "16"),
                @Option(label = "32", value = "32"),
                @Option(label = "64", value = "64"),
                @Option(label = "128", value = "128")
            })
    String accel_averaging() default "auto";

    @AttributeDefinition(
            name = "Accelerometer downsampling",
            description = "The sensor and its motion engines run this many times faster than the stream.",
            options = {
                @Option(label = "1", value = "1"),
                @Option(label = "2", value = "2"),
                @Option(label = "4", value = "4"),
                @Option(label = "8", value = "8"),
                @Option(label = "16", value = "16"),
                @Option(label = "32", value = "32"),
                @Option(label = "64", value = "64"),
                @Option(label = "128", value = "128")
            })
    int accel_downsampling() default 1;

    @AttributeDefinition(
            name = "Gyroscope rate (Hz)",
            description =
                    "Samples per second. 0 turns the gyroscope off, which saves four fifths of the current. Below 25 needs downsampling, and 6400 no filter.",
            options = {
                @Option(label = "Off", value = "0"),
                @Option(label = "0.78125 Hz", value = "0.78125"),
                @Option(label = "1.5625 Hz", value = "1.5625"),
                @Option(label = "3.125 Hz", value = "3.125"),
                @Option(label = "6.25 Hz", value = "6.25"),
                @Option(label = "12.5 Hz", value = "12.5"),
                @Option(label = "25 Hz", value = "25"),
                @Option(label = "50 Hz", value = "50"),
                @Option(label = "100 Hz", value = "100"),
                @Option(label = "200 Hz", value = "200"),
                @Option(label = "400 Hz", value = "400"),
                @Option(label = "800 Hz", value = "800"),
                @Option(label = "1600 Hz", value = "1600"),
                @Option(label = "3200 Hz", value = "3200"),
                @Option(label = "6400 Hz", value = "6400")
            })
    String gyro_rate_hz() default "100";

    @AttributeDefinition(
            name = "Gyroscope range (°/s)",
            description = "The fastest rotation that can be measured. A smaller range resolves finer.",
            options = {
                @Option(label = "±125 °/s", value = "125"),
                @Option(label = "±250 °/s", value = "250"),
                @Option(label = "±500 °/s", value = "500"),
                @Option(label = "±1000 °/s", value = "1000"),
                @Option(label = "±2000 °/s", value = "2000")
            })
    int gyro_range_dps() default 2000;

    @AttributeDefinition(
            name = "Gyroscope filter",
            description = "The chip's low-pass filter. Normal passes about 0.3 to 0.4 of the rate.",
            options = {
                @Option(label = "Normal", value = "normal"),
                @Option(label = "Half the bandwidth (OSR2)", value = "osr2"),
                @Option(label = "A quarter of the bandwidth (OSR4)", value = "osr4"),
                @Option(label = "None (unfiltered data)", value = "none")
            })
    String gyro_filter() default "normal";

    @AttributeDefinition(
            name = "Gyroscope downsampling",
            description = "The sensor runs this many times faster than the stream.",
            options = {
                @Option(label = "1", value = "1"),
                @Option(label = "2", value = "2"),
                @Option(label = "4", value = "4"),
                @Option(label = "8", value = "8"),
                @Option(label = "16", value = "16"),
                @Option(label = "32", value = "32"),
                @Option(label = "64", value = "64"),
                @Option(label = "128", value = "128")
            })
    int gyro_downsampling() default 1;

    @AttributeDefinition(
            name = "Gyroscope standby",
            description =
                    "How it rests while it is off or asleep. Fast start-up draws 0.5 mA, and starts in 10 ms instead of 80.",
            options = {
                @Option(label = "Suspend", value = "suspend"),
                @Option(label = "Fast start-up", value = "fast-startup")
            })
    String gyro_standby() default "suspend";

    @AttributeDefinition(
            name = "Wake the gyroscope on",
            description = "When the chip itself wakes it. Motion needs the any-motion engine of the events part.",
            options = {
                @Option(label = "Never", value = "never"),
                @Option(label = "INT1 active", value = "int1"),
                @Option(label = "Motion", value = "motion"),
                @Option(label = "Motion and INT1 active", value = "motion-and-int1")
            })
    String gyro_wake_on() default "never";

    @AttributeDefinition(
            name = "Send the gyroscope to sleep on",
            description =
                    "When the chip itself sends it to standby. Rest needs the no-motion engine of the events part.",
            options = {
                @Option(label = "Never", value = "never"),
                @Option(label = "INT2 active", value = "int2"),
                @Option(label = "INT1 inactive", value = "int1"),
                @Option(label = "INT1 inactive or INT2 active", value = "int1-or-int2"),
                @Option(label = "Rest", value = "rest"),
                @Option(label = "Rest or INT2 active", value = "rest-or-int2"),
                @Option(label = "Rest or INT1 inactive", value = "rest-or-int1"),
                @Option(label = "Any of the three", value = "rest-or-int1-or-int2")
            })
    String gyro_sleep_on() default "never";

    @AttributeDefinition(
            name = "INT1 as an input",
            description = "What counts as active for the gyroscope's sleep.",
            options = {
                @Option(label = "Low", value = "low"),
                @Option(label = "Falling edge", value = "falling"),
                @Option(label = "High", value = "high"),
                @Option(label = "Rising edge", value = "rising")
            })
    String int1_input() default "high";

    @AttributeDefinition(
            name = "INT2 as an input",
            description = "What counts as active for the gyroscope's sleep.",
            options = {
                @Option(label = "Low", value = "low"),
                @Option(label = "Falling edge", value = "falling"),
                @Option(label = "High", value = "high"),
                @Option(label = "Rising edge", value = "rising")
            })
    String int2_input() default "high";

    @AttributeDefinition(
            name = "Mounting",
            description =
                    "The chip's axis for each of your x, y and z, such as -y,x,z. Or a rotation matrix by rows, such as 0,-1,0; 1,0,0; 0,0,1.")
    String mount() default "x,y,z";

    @AttributeDefinition(
            name = "Latency (ms)",
            description =
                    "The longest time that samples wait in the chip. Its FIFO is also read when half full. 0 reads each sample when it is ready.",
            min = "0",
            max = "5000")
    int latency_ms() default 20;

    @AttributeDefinition(
            name = "FIFO without headers",
            description = "Saves a byte in each frame. All streams then need one rate, and there are no tags.")
    boolean fifo_headerless() default false;

    @AttributeDefinition(
            name = "Tags",
            description = "Makes pins inputs, and delivers their levels with each sample.",
            options = {
                @Option(label = "None", value = "none"),
                @Option(label = "INT1", value = "int1"),
                @Option(label = "INT2", value = "int2"),
                @Option(label = "Both", value = "both")
            })
    String fifo_tags() default "none";

    @AttributeDefinition(
            name = "OIS",
            description =
                    "Lets a camera controller read the gyroscope on the secondary pins. It needs the host on I2C, and excludes a magnetometer.")
    boolean ois_enabled() default false;

    @AttributeDefinition(
            name = "OIS wires",
            description = "The wires of the camera controller's SPI.",
            options = {@Option(label = "4", value = "4"), @Option(label = "3", value = "3")})
    int ois_wires() default 4;

    @AttributeDefinition(
            name = "Accept untested chips",
            description = "Also run chips with the ids 0xD0 and 0xD2 (BMI168), which probably work like a BMI160.")
    boolean chip_accept_untested() default false;
}
