package io.bmi160.driver.chip;

import io.bmi160.driver.settings.DriverSettings;
import java.util.Arrays;
import java.util.Optional;

/** The parts that are known to answer at a BMI160's addresses, by the value of CHIP_ID. */
public enum ChipIdentity {
    BMI160(0xD1, "BMI160", Support.YES),
    BMI120(0xD3, "BMI120 or BMI160 variant (id 0xD3)", Support.YES),
    BMX160(0xD8, "BMX160", Support.YES),
    BMI168(0xD2, "BMI168", Support.ON_REQUEST),
    VARIANT_D0(0xD0, "BMI160 variant (id 0xD0)", Support.ON_REQUEST),
    BMI270(0x24, "BMI270", Support.NO),
    BMI220(0x26, "BMI220", Support.NO),
    BMI260(0x27, "BMI260", Support.NO);

    private enum Support {
        YES,
        ON_REQUEST,
        NO
    }

    final int id;
    public final String partName;
    private final Support support;

    ChipIdentity(int id, String partName, Support support) {
        this.id = id;
        this.partName = partName;
        this.support = support;
    }

    /** Returns whether the driver can run the part, if only on request. */
    public boolean hasBmi160Registers() {
        return support != Support.NO;
    }

    /** Returns whether the driver runs the part only on request. */
    public boolean isUntested() {
        return support == Support.ON_REQUEST;
    }

    /** Returns the part that the first two bytes of a read from CHIP_ID name. */
    public static Optional<ChipIdentity> recognise(int first, int second, boolean spi) {
        Optional<ChipIdentity> known = of(first);
        // On SPI the newer parts send a dummy byte first.
        return known.isPresent() || !spi ? known : of(second).filter(part -> part.support == Support.NO);
    }

    /**
     * Judges the first two bytes of a read from CHIP_ID.
     *
     * @throws ChipFault unless it is a part that the driver may write to; lasting if it surely is another part
     */
    static ChipIdentity accept(int first, int second, boolean spi, boolean acceptUntested) throws ChipFault {
        Optional<ChipIdentity> known = recognise(first, second, spi);
        if (!known.isPresent()) {
            throw ChipFault.suspected(whyUnknown(first));
        }
        ChipIdentity part = known.get();
        if (part.support == Support.NO) {
            throw ChipFault.lasting("The chip is a " + part.partName + " (id " + Register.hex(part.id)
                    + "), which has other registers than a BMI160. Use a driver for that part, or fit a BMI160.");
        }
        if (part.support == Support.ON_REQUEST && !acceptUntested) {
            throw ChipFault.lasting("The chip is a " + part.partName + ", which probably works like a BMI160 but is"
                    + " untested. Set " + DriverSettings.ACCEPT_UNTESTED + " = true to use it.");
        }
        return part;
    }

    /** Says what it means that CHIP_ID reads as this value when a BMI160 is expected. */
    static String whyUnknown(int id) {
        return id == 0x00 || id == 0xFF
                ? "No chip answers: its id reads " + Register.hex(id) + ". Check its power and wiring."
                : "The chip's id reads " + Register.hex(id) + " where a BMI160 has 0xD1. Check the wiring, and that"
                        + " no other device is at this address.";
    }

    private static Optional<ChipIdentity> of(int id) {
        return Arrays.stream(values()).filter(part -> part.id == id).findFirst();
    }
}
