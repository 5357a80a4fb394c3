package io.bmi160.i2c;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form that containers show. {@link I2cSettings} reads the values, and a test keeps the two alike. */
@ObjectClassDefinition(id = I2cMetatype.PID, name = "BMI160 on I2C", description = "Where on I2C a BMI160 is wired.")
@interface I2cMetatype {
    String PID = "io.bmi160.i2c";

    @AttributeDefinition(name = "Sensor", description = "The driver with the same sensor name uses this chip.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Device",
            description = "The bus's device node. A Raspberry Pi's header has /dev/i2c-1.")
    String device() default "/dev/i2c-1";

    @AttributeDefinition(
            name = "Address",
            description = "Set by the chip's pin SDO, which some boards call SA0.",
            options = {
                @Option(label = "0x68 (SDO low)", value = "0x68"),
                @Option(label = "0x69 (SDO high)", value = "0x69")
            })
    String address() default "0x68";

    @AttributeDefinition(
            name = "Watchdog (ms)",
            description = "The chip lets go of the bus when it has held it for this long.",
            options = {
                @Option(label = "Off", value = "0"),
                @Option(label = "1 ms", value = "1"),
                @Option(label = "50 ms", value = "50")
            })
    int watchdog_ms() default 0;

    @AttributeDefinition(
            name = "Bus speed (Hz)",
            description = "States the bus's clock, from 10000, and does not change it. 0 asks the kernel."
                    + " A value below the true clock makes timestamps worse.",
            min = "0",
            max = "1000000")
    int speed_hz() default 0;

    @AttributeDefinition(
            name = "Longest read (bytes)",
            description = "From 25, for an adapter that garbles long reads or times out on them."
                    + " With 0 the driver finds a length that works.",
            min = "0",
            max = "2048")
    int max_read_bytes() default 0;
}
