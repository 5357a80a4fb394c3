package io.bmi160.simulator.chip;

/** What the id in register 0x00 makes of the chip. */
public final class Identity {
    private final int chipId;

    Identity(int chipId) {
        this.chipId = chipId;
    }

    public int chipId() {
        return chipId;
    }

    /** Returns whether this is a part with another register map. 0x00 and 0xFF name no part at all. */
    public boolean isForeign() {
        boolean family = (chipId >= 0xD0 && chipId <= 0xD3) || chipId == 0xD8;
        return !family && chipId != 0x00 && chipId != 0xFF;
    }

    /** Returns whether this is a BMI270, BMI220 or BMI260, whose SPI reads begin with a dummy byte. */
    public boolean sendsDummyByte() {
        return chipId == 0x24 || chipId == 0x26 || chipId == 0x27;
    }
}
