package io.bmi160.commissioning.probe;

import io.bmi160.api.bus.BusCandidate;
import io.bmi160.driver.chip.ChipIdentity;
import java.util.Optional;

/** What is at one place. Immutable. */
final class Finding {
    /** In lower case, these are values of the command's JSON. */
    enum Outcome {
        USABLE,
        UNSUPPORTED,
        OTHER_DEVICE,
        NOTHING,
        UNREACHABLE,
        SKIPPED
    }

    final String part;
    final BusCandidate place;
    final Outcome outcome;
    final Optional<ChipIdentity> chip;
    final String message;

    Finding(String part, BusCandidate place, Outcome outcome, Optional<ChipIdentity> chip, String message) {
        this.part = part;
        this.place = place;
        this.outcome = outcome;
        this.chip = chip;
        this.message = message;
    }
}
