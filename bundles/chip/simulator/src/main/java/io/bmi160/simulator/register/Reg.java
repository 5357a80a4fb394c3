package io.bmi160.simulator.register;

import java.util.Locale;

/** Register addresses, from section 2.11 of the datasheet. */
public final class Reg {
    public static final int CHIP_ID = 0x00;
    public static final int ERR_REG = 0x02;
    public static final int PMU_STATUS = 0x03;
    public static final int DATA_MAG = 0x04;
    public static final int DATA_GYRO = 0x0C;
    public static final int DATA_ACCEL = 0x12;
    public static final int SENSORTIME = 0x18;
    public static final int STATUS = 0x1B;
    public static final int INT_STATUS_0 = 0x1C;
    public static final int INT_STATUS_1 = 0x1D;
    public static final int INT_STATUS_2 = 0x1E;
    public static final int INT_STATUS_3 = 0x1F;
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
    public static final int MAG_IF_1 = 0x4C;
    public static final int MAG_IF_2 = 0x4D;
    public static final int MAG_IF_3 = 0x4E;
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
    public static final int INT_LOWHIGH_0 = 0x5A;
    public static final int INT_LOWHIGH_1 = 0x5B;
    public static final int INT_LOWHIGH_2 = 0x5C;
    public static final int INT_LOWHIGH_3 = 0x5D;
    public static final int INT_LOWHIGH_4 = 0x5E;
    public static final int INT_MOTION_0 = 0x5F;
    public static final int INT_MOTION_1 = 0x60;
    public static final int INT_MOTION_2 = 0x61;
    public static final int INT_MOTION_3 = 0x62;
    public static final int INT_TAP_0 = 0x63;
    public static final int INT_TAP_1 = 0x64;
    public static final int INT_ORIENT_0 = 0x65;
    public static final int INT_ORIENT_1 = 0x66;
    public static final int INT_FLAT_0 = 0x67;
    public static final int INT_FLAT_1 = 0x68;
    public static final int FOC_CONF = 0x69;
    public static final int CONF = 0x6A;
    public static final int IF_CONF = 0x6B;
    public static final int PMU_TRIGGER = 0x6C;
    public static final int SELF_TEST = 0x6D;
    public static final int NV_CONF = 0x70;
    public static final int OFFSET_ACCEL = 0x71;
    public static final int OFFSET_GYRO = 0x74;
    public static final int OFFSET_6 = 0x77;
    public static final int STEP_CNT = 0x78;
    public static final int STEP_CONF_0 = 0x7A;
    public static final int STEP_CONF_1 = 0x7B;
    public static final int CMD = 0x7E;
    public static final int PAGE = 0x7F;
    public static final int COUNT = 0x80;

    private Reg() {}

    /** Writes an address or a value as the datasheet does. */
    public static String hex(int value) {
        return String.format(Locale.ROOT, "0x%02X", value);
    }
}
