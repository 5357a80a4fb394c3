package io.bmi160.driver.chip;

/** Register addresses, named as in section 2.11 of the datasheet. */
public final class Register {
    public static final int CHIP_ID = 0x00;
    public static final int ERR_REG = 0x02;
    public static final int PMU_STATUS = 0x03;
    public static final int DATA_GYRO = 0x0C;
    public static final int DATA_ACCEL = 0x12;
    public static final int SENSORTIME = 0x18;
    public static final int STATUS = 0x1B;
    public static final int INT_STATUS_0 = 0x1C;
    public static final int TEMPERATURE = 0x20;
    public static final int FIFO_LENGTH = 0x22;
    public static final int FIFO_DATA = 0x24;
    public static final int ACC_CONF = 0x40;
    public static final int ACC_RANGE = 0x41;
    public static final int GYR_CONF = 0x42;
    public static final int GYR_RANGE = 0x43;
    public static final int MAG_CONF = 0x44;
    public static final int FIFO_DOWNS = 0x45;
    public static final int FIFO_CONFIG_0 = 0x46;
    public static final int FIFO_CONFIG_1 = 0x47;
    public static final int MAG_IF_0 = 0x4B;
    public static final int MAG_IF_4 = 0x4F;
    public static final int INT_EN_0 = 0x50;
    public static final int INT_EN_1 = 0x51;
    public static final int INT_EN_2 = 0x52;
    public static final int INT_OUT_CTRL = 0x53;
    public static final int INT_LATCH = 0x54;
    public static final int INT_MAP_0 = 0x55;
    public static final int INT_MAP_1 = 0x56;
    public static final int INT_MAP_2 = 0x57;
    public static final int INT_DATA_0 = 0x58;
    public static final int INT_DATA_1 = 0x59;
    public static final int INT_FLAT_1 = 0x68;
    public static final int IF_CONF = 0x6B;
    public static final int PMU_TRIGGER = 0x6C;
    public static final int NV_CONF = 0x70;
    public static final int STEP_CONF_0 = 0x7A;
    public static final int STEP_CONF_1 = 0x7B;
    public static final int CMD = 0x7E;
    /** Not in the datasheet's map. It selects the register page, and reading it is harmless. */
    public static final int PAGE = 0x7F;

    /** The bit of FIFO_CONFIG_1 that gives frames their headers. */
    public static final int FIFO_HEADERS = 0x10;

    /** From INT_DATA_0 to INT_FLAT_1. */
    private static final int[] ENGINE_RESET_VALUES = {
        0x00, 0x00, 0x07, 0x30, 0x81, 0x0B, 0xC0, 0x00, 0x14, 0x14, 0x24, 0x04, 0x0A, 0x18, 0x48, 0x08, 0x11
    };

    private Register() {}

    /** Writes a register's address or value as the datasheet does. */
    public static String hex(int value) {
        return String.format("0x%02X", value);
    }

    /** Returns the reset value of a register from MAG_IF_4 on that the driver ever writes. */
    public static int resetValue(int register) {
        if (isEngineParameter(register)) {
            return ENGINE_RESET_VALUES[register - INT_DATA_0];
        }
        return register == STEP_CONF_0 ? 0x15 : register == STEP_CONF_1 ? 0x03 : 0;
    }

    /** Returns whether a register holds parameters of the motion engines. */
    public static boolean isEngineParameter(int register) {
        return register >= INT_DATA_0 && register <= INT_FLAT_1;
    }
}
