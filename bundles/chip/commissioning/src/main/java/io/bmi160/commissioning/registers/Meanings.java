package io.bmi160.commissioning.registers;

import io.bmi160.commissioning.registers.RegisterMap.Field;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.Register;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/** Puts the codes of fields into words and units. Some depend on other registers, such as thresholds on the range. */
final class Meanings {
    private static final String RESERVED = "reserved";
    private static final MathContext SHOWN_DIGITS = new MathContext(6);
    private static final int INT_MOTION_3 = 0x62;
    private static final int OFFSET_6 = 0x77;
    private static final int NO_TEMPERATURE = 0x8000;
    private static final int STEP_COUNTER_ON = 0x0800;

    private final byte[] image;

    /** Takes the registers' values by address. */
    Meanings(byte[] image) {
        this.image = image;
    }

    Optional<String> of(Field field, int code) {
        if (field.meaning.isEmpty()) {
            return Optional.empty();
        }
        if (field.meaning.contains("|")) {
            return Optional.of(choice(field.meaning, code));
        }
        String[] words = field.meaning.split(" ", 4);
        if (words[0].startsWith("@")) {
            return Optional.of(byRule(words[0], words.length > 1 ? Integer.parseInt(words[1]) : 0, code));
        }
        int number = words[0].equals("s") ? signed(code, field.bits) : code;
        return Optional.of(amount((number + Integer.parseInt(words[2])) * Double.parseDouble(words[1]), words[3]));
    }

    private String byRule(String rule, int parameter, int code) {
        switch (rule) {
            case "@part":
                return ChipIdentity.recognise(code, 0, false)
                        .map(part -> part.partName)
                        .orElse("unknown");
            case "@hex":
                return Register.hex(code);
            case "@acceleration":
                return amount((short) code * accelRangeG() / 32768.0, "g");
            case "@turning":
                return amount((short) code * (2000 >> (image[Register.GYR_RANGE] & 7)) / 32768.0, "deg/s");
            case "@temperature":
                return code == NO_TEMPERATURE ? "none" : amount(23 + (short) code / 512.0, "deg C");
            case "@rate":
                return code == 0 || code > parameter ? RESERVED : amount(Math.scalb(100.0, code - 8), "Hz");
            case "@accelFilter":
                return image[Register.ACC_CONF] < 0 ? "mean of " + (1 << code) : choice("osr4|osr2|normal", code);
            case "@accelRange":
                return accelRangeG() + " g";
            case "@downsampling":
                return "1 in " + (1 << code);
            case "@triggerOffset":
                return code == 0 ? "longest" : amount(2.5 * code, "ms");
            case "@latch":
                return code == 0 ? "off" : code == 15 ? "permanent" : amount(Math.scalb(0.3125, code - 1), "ms");
            case "@threshold":
                return threshold(code, (double) accelRangeG() / parameter);
            case "@lowThreshold":
                return threshold(code, 1 / 128.0);
            case "@highHysteresis":
                return amount(62.5 * code * accelRangeG(), "mg");
            case "@restDuration":
                return (image[INT_MOTION_3] & 1) == 0 ? (code & 3) + 1 + " in a row" : amount(restSeconds(code), "s");
            case "@angle":
                return amount(Math.round(10 * Math.toDegrees(Math.atan(Math.sqrt(code) / 8))) / 10.0, "deg");
            case "@gyroOffset":
                return amount(0.061 * signed((image[OFFSET_6] >> parameter & 3) << 8 | code, 10), "deg/s");
            case "@stepMode":
                return stepMode(code & ~STEP_COUNTER_ON);
            default:
                throw new IllegalArgumentException("The register map names an unknown rule, " + rule);
        }
    }

    /** The chip takes any code that the datasheet does not list as 2 g. */
    private int accelRangeG() {
        int code = image[Register.ACC_RANGE] & 0x0F;
        return code == 0x0C ? 16 : code == 0x08 ? 8 : code == 0x05 ? 4 : 2;
    }

    private static String threshold(int code, double stepG) {
        return amount(1000 * stepG * (code == 0 ? 0.5 : code), "mg");
    }

    private static double restSeconds(int code) {
        return code < 16 ? 1.28 * (code + 1) : code < 32 ? 5.12 * (code - 16 + 5) : 10.24 * (code - 32 + 11);
    }

    private static String stepMode(int code) {
        return code == 0x0315 ? "normal" : code == 0x002D ? "sensitive" : code == 0x071D ? "robust" : "custom";
    }

    private static String choice(String choices, int code) {
        String[] words = choices.split("\\|", -1);
        return code < words.length && !words[code].isEmpty() ? words[code] : RESERVED;
    }

    private static int signed(int code, int bits) {
        return code << (Integer.SIZE - bits) >> (Integer.SIZE - bits);
    }

    private static String amount(double number, String unit) {
        return new BigDecimal(number, SHOWN_DIGITS).stripTrailingZeros().toPlainString() + " " + unit;
    }
}
