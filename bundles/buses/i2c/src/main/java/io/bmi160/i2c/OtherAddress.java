package io.bmi160.i2c;

import io.bmi160.linux.Claims;
import io.bmi160.linux.DeviceNode;
import io.bmi160.linux.Scope;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** When nothing answers, checks whether the chip is at its other address. Boards differ in how they wire SDO. It writes nothing. */
final class OtherAddress {
    static final String CHECK_WIRING = "Check the chip's power, SDA and SCL, and that CSB is high.";

    /** The driver retries far more often, and what is there may be somebody else's. */
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Address address;
    private final Claims.Claim claim;
    private final LongSupplier nanoClock;
    private String lastAdvice = "";
    private long probedNanos;

    OtherAddress(Address address, Claims.Claim claim, LongSupplier nanoClock) {
        this.address = address;
        this.claim = claim;
        this.nanoClock = nanoClock;
    }

    /** Returns the rest of a sentence that begins "Nothing answers at", and the cure. */
    String advice(Scope scope, int descriptor, DeviceNode node) {
        if (!claim.isFree(scope, descriptor, node, address.number)) {
            return ", and " + address + " is another sensor's. " + CHECK_WIRING;
        }
        long nowNanos = nanoClock.getAsLong();
        if (lastAdvice.isEmpty() || nowNanos - probedNanos >= INTERVAL_NANOS) {
            probedNanos = nowNanos;
            lastAdvice = probe(scope, descriptor);
        }
        return lastAdvice;
    }

    private String probe(Scope scope, int descriptor) {
        if (scope.ask(descriptor, I2cConnector.I2C_SLAVE, address.number) < 0) {
            return ", and a kernel driver holds " + address + ". If that is the chip, set address = " + address
                    + " to learn how to free it; otherwise check its power and wiring.";
        }
        BareRead answer = BareRead.oneByte(scope, descriptor);
        if (scope.ask(descriptor, I2cConnector.I2C_SLAVE, address.other().number) < 0) {
            // A kernel driver has just taken our address, and an SMBus command would now go to the other one.
            scope.abandon();
        }
        if (answer.isUnsupported()) {
            return ". If SDO is wired the other way, set address = " + address + ". " + CHECK_WIRING;
        }
        if (!answer.isWhole()) {
            return ", nor at " + address + ". " + CHECK_WIRING;
        }
        if (answer.beginsLikeBmi160()) {
            return ", but a chip answers at " + address + ". Set address = " + address + ".";
        }
        return ", but some device does at " + address + ". If probe finds that to be the chip, set address = " + address
                + ". " + CHECK_WIRING;
    }
}
