package io.bmi160.spi;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form that containers show. {@link SpiSettings} reads the values, and a test keeps the two alike. */
@ObjectClassDefinition(id = SpiMetatype.PID, name = "BMI160 on SPI", description = "Where on SPI a BMI160 is wired.")
@interface SpiMetatype {
    String PID = "io.bmi160.spi";

    @AttributeDefinition(name = "Sensor", description = "The driver with the same sensor name uses this chip.")
    String sensor() default "imu0";

    @AttributeDefinition(name = "Device", description = "The device node: /dev/spidevB.C is chip select C of bus B.")
    String device() default "/dev/spidev0.0";

    @AttributeDefinition(
            name = "Speed (Hz)",
            description = "The bus's clock. The default carries the chip's highest rates; more needs short wires.",
            min = "10000",
            max = "10000000")
    int speed_hz() default 1_000_000;

    @AttributeDefinition(
            name = "Mode",
            description = "The chip takes either, so change it only if the controller needs that.",
            options = {
                @Option(label = "0 (clock idles low)", value = "0"),
                @Option(label = "3 (clock idles high)", value = "3")
            })
    int mode() default 0;

    @AttributeDefinition(
            name = "Wires",
            description = "With 3 wires, data goes both ways on the chip's SDx. Not every controller can do that.",
            options = {@Option(label = "4 wires", value = "4"), @Option(label = "3 wires", value = "3")})
    int wires() default 4;

    @AttributeDefinition(
            name = "Longest read (bytes)",
            description = "From 25, for an adapter that garbles long reads or times out on them."
                    + " With 0 the driver finds a length that works.",
            min = "0",
            max = "2048")
    int max_read_bytes() default 0;
}
