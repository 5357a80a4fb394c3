package io.bmi160.simulator.component;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The form that containers show. {@link SimulatorSettings} reads the values, and a test keeps the two alike. */
@ObjectClassDefinition(
        id = SimulatorComponent.PID,
        name = "BMI160 simulator",
        description = "A BMI160 in software. Use it in place of a bus to run the driver without hardware.")
@interface SimulatorMetatype {
    @AttributeDefinition(name = "Sensor", description = "The driver with the same sensor name uses this chip.")
    String sensor() default "imu0";

    @AttributeDefinition(
            name = "Scene",
            description = "What the chip feels, unless a recording is replayed. A change applies at once.",
            options = {
                @Option(label = "Lying still", value = "still"),
                @Option(label = "On a vibrating machine", value = "machine"),
                @Option(label = "Turned about in a hand", value = "lively"),
                @Option(label = "Carried at two steps a second", value = "walk"),
                @Option(label = "Turned every way, to calibrate the magnetometer", value = "tumble")
            })
    String scene() default "still";

    @AttributeDefinition(
            name = "Up when still",
            description =
                    "The direction along x, y and z that points up in the still scene, such as 0 0 -1 for face down."
                            + " A change applies at once.",
            required = false)
    String still_up() default "";

    @AttributeDefinition(
            name = "Machine frequency (Hz)",
            description = "How fast the machine scene vibrates. A change applies at once.",
            min = "0",
            max = "800")
    double machine_frequency_hz() default 25;

    @AttributeDefinition(
            name = "Machine amplitude (m/s2)",
            description = "The peak acceleration of the machine scene along x; y gets half and z a quarter."
                    + " A change applies at once.",
            min = "0",
            max = "1000")
    double machine_amplitude_mps2() default 1;

    @AttributeDefinition(
            name = "Replay",
            description = "The path of a CSV recording that the chip feels instead of the scene.",
            required = false)
    String replay() default "";

    @AttributeDefinition(
            name = "Magnetometer address",
            description = "Where the BMM150 answers on the secondary bus.",
            options = {
                @Option(label = "0x10", value = "0x10"),
                @Option(label = "0x11", value = "0x11"),
                @Option(label = "0x12", value = "0x12"),
                @Option(label = "0x13", value = "0x13"),
                @Option(label = "No magnetometer", value = "none")
            })
    String mag_address() default "0x10";

    @AttributeDefinition(
            name = "Magnetometer axes",
            description =
                    "Along which of the BMI160's axes the BMM150's x, y and z point, such as +y -x +z. Empty means that they are aligned.",
            required = false)
    String mag_axes() default "";

    @AttributeDefinition(
            name = "Hard iron (uT)",
            description =
                    "What the board adds to the field along x, y and z, such as 30 -12 5. A change applies at once.",
            required = false)
    String mag_hard_iron_ut() default "";

    @AttributeDefinition(
            name = "Soft iron",
            description =
                    "The matrix that multiplies the field before that, as nine values, row by row. A change applies at once.",
            required = false)
    String mag_soft_iron() default "";

    @AttributeDefinition(name = "Noise", description = "Whether the chip has noise, bias and gain error.")
    boolean noise() default true;

    @AttributeDefinition(
            name = "Noise factor",
            description = "Multiplies the typical noise of the accelerometer and the gyroscope.",
            min = "0",
            max = "1000")
    double noise_factor() default 1;

    @AttributeDefinition(
            name = "Accelerometer offset (mg)",
            description = "Its exact bias along x, y and z, such as 100 -100 100. Empty leaves that to the seed.",
            required = false)
    String accel_offset_mg() default "";

    @AttributeDefinition(
            name = "Gyroscope offset (deg/s)",
            description = "Its exact bias about x, y and z, such as 3 -3 3. Empty leaves that to the seed.",
            required = false)
    String gyro_offset_dps() default "";

    @AttributeDefinition(
            name = "Dead axis",
            description = "An axis that feels nothing, and fails the self-test.",
            options = {
                @Option(label = "None", value = "none"),
                @Option(label = "Accelerometer x", value = "accel.x"),
                @Option(label = "Accelerometer y", value = "accel.y"),
                @Option(label = "Accelerometer z", value = "accel.z"),
                @Option(label = "Gyroscope x", value = "gyro.x"),
                @Option(label = "Gyroscope y", value = "gyro.y"),
                @Option(label = "Gyroscope z", value = "gyro.z")
            })
    String dead_axis() default "none";

    @AttributeDefinition(
            name = "Seed",
            description = "Picks the chip's bias, gain error and noise, and the host's delays.",
            min = "-2147483648",
            max = "2147483647")
    int seed() default 1;

    @AttributeDefinition(
            name = "Clock drift (ppm)",
            description = "The whole error of the chip's clock. Positive is fast; a real chip's can reach 10000.",
            min = "-100000",
            max = "100000")
    double drift_ppm() default 0;

    @AttributeDefinition(
            name = "Bus",
            description = "How the chip is wired.",
            options = {
                @Option(label = "SPI, 4 wires", value = "spi"),
                @Option(label = "SPI, 3 wires", value = "spi3"),
                @Option(label = "I2C", value = "i2c")
            })
    String bus() default "spi";

    @AttributeDefinition(
            name = "Bus speed (Hz)",
            description = "The bus clock: from 10000 to 10000000 for SPI, and to 1000000 for I2C."
                    + " 0 means 10 MHz for SPI and 400 kHz for I2C.",
            min = "0",
            max = "10000000")
    int bus_speed_hz() default 0;

    @AttributeDefinition(
            name = "Interrupt",
            description = "Which of the chip's interrupt pins is wired to the host. With none, the driver polls.",
            options = {
                @Option(label = "None", value = "none"),
                @Option(label = "INT1", value = "int1"),
                @Option(label = "INT2", value = "int2")
            })
    String interrupt() default "none";

    @AttributeDefinition(
            name = "Signal on INT1 (Hz)",
            description = "A square wave that another device puts on the pin; 0 for none. A change applies at once.",
            min = "0",
            max = "10000")
    double int1_signal_hz() default 0;

    @AttributeDefinition(
            name = "Signal on INT2 (Hz)",
            description = "A square wave that another device puts on the pin; 0 for none. A change applies at once.",
            min = "0",
            max = "10000")
    double int2_signal_hz() default 0;

    @AttributeDefinition(
            name = "Host delay (ms)",
            description = "The host is held for a random time up to this before each transfer, and again after it.",
            min = "0",
            max = "1000")
    double host_delay_ms() default 0;

    @AttributeDefinition(
            name = "Time",
            description = "Virtual time runs as fast as the listeners take the samples, and keeps one core busy.",
            options = {@Option(label = "Real", value = "real"), @Option(label = "Virtual", value = "virtual")})
    String time() default "real";

    @AttributeDefinition(
            name = "Start",
            description = "When the chip is offered to the driver. A command that waits for a replay starts it.",
            options = {
                @Option(label = "At once", value = "auto"),
                @Option(label = "When its Playback service is started", value = "manual")
            })
    String start() default "auto";
}
