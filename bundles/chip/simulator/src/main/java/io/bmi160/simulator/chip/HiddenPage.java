package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.simulator.register.Reg;

/** The undocumented second register page, which Bosch's older driver uses and a killed driver can leave selected. */
final class HiddenPage {
    private static final int[] UNLOCK_COMMANDS = {0x37, 0x9A, 0xC0};
    private static final int PULL_UP_REGISTER = 0x05;
    private static final int PAGING_ON = 0x80;
    private static final int PAGE_BITS = 0x70;

    private final Complaints complaints;
    private int unlockSteps;
    private boolean selected;

    HiddenPage(Complaints complaints) {
        this.complaints = complaints;
    }

    boolean isSelected() {
        return selected;
    }

    void reset() {
        unlockSteps = 0;
        selected = false;
    }

    void strand() {
        unlockSteps = 0;
        selected = true;
    }

    /** Returns whether the write was meant for the paging logic or the hidden page, and so goes no further. */
    boolean takes(int address, int value) {
        if (address == Reg.PAGE) {
            selectPage(value);
            return true;
        }
        if (address == Reg.CMD && takesCommand(value)) {
            return true;
        }
        if (selected && address != PULL_UP_REGISTER) {
            complaints.addUnlessExcused(
                    "wrote " + hex(value) + " to " + hex(address) + " on the hidden page: select page 0 first");
        }
        return selected;
    }

    private boolean takesCommand(int command) {
        for (int step = 0; step < UNLOCK_COMMANDS.length; step++) {
            if (command == UNLOCK_COMMANDS[step]) {
                unlockSteps = step == 0 || step == unlockSteps ? step + 1 : 0;
                return true;
            }
        }
        return false;
    }

    private void selectPage(int value) {
        if (unlockSteps == UNLOCK_COMMANDS.length) {
            selected = (value & PAGING_ON) != 0 && (value & PAGE_BITS) != 0;
            unlockSteps = (value & PAGING_ON) == 0 ? 0 : unlockSteps;
        } else if (value != 0) {
            complaints.addUnlessExcused(
                    "wrote " + hex(value) + " to 0x7F: paging needs the commands 0x37, 0x9A and 0xC0 first");
        }
    }
}
