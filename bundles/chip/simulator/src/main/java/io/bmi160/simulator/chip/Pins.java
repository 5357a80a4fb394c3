package io.bmi160.simulator.chip;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.engine.Flag;
import io.bmi160.simulator.register.Reg;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** The output stages of INT1 and INT2. Each signals while any flag that is mapped to it is up. */
public final class Pins extends Block {
    /** What the chip does to a pin or, where it does nothing, a device outside. */
    public enum Drive {
        LOW,
        HIGH,
        FLOATING
    }

    /** The other end of the wires. */
    public interface Observer {
        void driven(InterruptPin pin, Drive drive, long nanos);
    }

    // The bits of a pin's half of INT_OUT_CTRL.
    private static final int OUTPUT_ENABLED = 0x08;
    private static final int OPEN_DRAIN = 0x04;
    private static final int ACTIVE_HIGH = 0x02;

    private static final InterruptPin[] PINS = InterruptPin.values();

    private final Map<InterruptPin, Drive> outside = new EnumMap<>(InterruptPin.class);
    private final Set<InterruptPin> contested = EnumSet.noneOf(InterruptPin.class);
    private int highInputs;
    private Drive int1 = Drive.FLOATING;
    private Drive int2 = Drive.FLOATING;
    private int int1Flags;
    private int int2Flags;
    private int followedControl;
    private int followedFlags;
    private Observer observer = (pin, drive, nanos) -> {};

    Pins(Block shared) {
        super(shared);
    }

    public void setObserver(Observer observer) {
        this.observer = observer;
    }

    public Drive drive(InterruptPin pin) {
        return pin == InterruptPin.INT1 ? int1 : int2;
    }

    /** Returns whether the output is on and can drive high. */
    public boolean isPushPull(InterruptPin pin) {
        return (control(pin) & (OUTPUT_ENABLED | OPEN_DRAIN)) == OUTPUT_ENABLED;
    }

    /** Returns whether a value of INT_OUT_CTRL asks an open drain to signal with a level that it cannot drive. */
    static boolean asksOpenDrainForHigh(int control) {
        int all = OUTPUT_ENABLED | OPEN_DRAIN | ACTIVE_HIGH;
        return (control & all) == all || (control >> 4 & all) == all;
    }

    /** Takes the registers as they are now. The pins move at the next {@link #follow}. */
    void configure() {
        int1Flags = routedTo(InterruptPin.INT1);
        int2Flags = routedTo(InterruptPin.INT2);
        followedFlags = -1;
    }

    /** Takes what another device does to a pin. It moves at the next {@link #follow}. */
    void setOutside(InterruptPin pin, Drive drive) {
        outside.put(pin, drive);
        followedFlags = -1;
    }

    /** Returns the pins that are high, as {@link Inputs} counts them. */
    int highInputs() {
        return highInputs;
    }

    /** Returns the flags that can move a pin. */
    int routed() {
        return int1Flags | int2Flags;
    }

    /** Tells the observer of each pin whose level or output stage has changed. */
    void follow(int raised, long nanos) {
        if (raised == followedFlags) {
            return;
        }
        followedFlags = raised;
        int control = registers.get(Reg.INT_OUT_CTRL);
        highInputs = 0;
        for (InterruptPin pin : PINS) {
            boolean signals = (raised & (pin == InterruptPin.INT1 ? int1Flags : int2Flags)) != 0;
            Drive drive = withOutside(pin, driveFor(control(pin), signals));
            // An open drain has a pull-up.
            if (drive == Drive.HIGH || (drive == Drive.FLOATING && (control(pin) & OUTPUT_ENABLED) != 0)) {
                highInputs |= pin == InterruptPin.INT1 ? Inputs.INT1 : Inputs.INT2;
            }
            if (drive != drive(pin) || control != followedControl) {
                int1 = pin == InterruptPin.INT1 ? drive : int1;
                int2 = pin == InterruptPin.INT2 ? drive : int2;
                observer.driven(pin, drive, nanos);
            }
        }
        followedControl = control;
    }

    private Drive withOutside(InterruptPin pin, Drive own) {
        Drive other = outside.getOrDefault(pin, Drive.FLOATING);
        if (other == Drive.FLOATING || (control(pin) & OUTPUT_ENABLED) == 0) {
            contested.remove(pin);
        } else if (contested.add(pin)) {
            complaints.add(pin + " is an output while another device drives it: clear its output bit in 0x53");
        }
        return own == Drive.FLOATING ? other : own;
    }

    private static Drive driveFor(int control, boolean signals) {
        if ((control & OUTPUT_ENABLED) == 0) {
            return Drive.FLOATING;
        }
        if (signals != ((control & ACTIVE_HIGH) != 0)) {
            return Drive.LOW;
        }
        return (control & OPEN_DRAIN) != 0 ? Drive.FLOATING : Drive.HIGH;
    }

    private int control(InterruptPin pin) {
        return registers.get(Reg.INT_OUT_CTRL) >> (pin == InterruptPin.INT1 ? 0 : 4) & 0x0F;
    }

    /** INT_MAP_1 has INT1 in its upper half, and its bits in another order than the status. */
    private int routedTo(InterruptPin pin) {
        if ((control(pin) & OUTPUT_ENABLED) == 0) {
            return 0;
        }
        int map = registers.get(Reg.INT_MAP_1) << (pin == InterruptPin.INT1 ? 0 : 4);
        int ofData = (map & (Flag.WATERMARK | Flag.FULL)) | ((map & 0x80) != 0 ? Flag.DATA_READY : 0);
        return (ofData & registers.get(Reg.INT_EN_1))
                | ((map & 0x10) != 0 ? Flag.PMU_TRIGGER : 0)
                | Flag.mappedBy(registers.get(pin == InterruptPin.INT1 ? Reg.INT_MAP_0 : Reg.INT_MAP_2));
    }
}
