package io.bmi160.api.command;

/** What one form of a command does to a gateway, the mildest first. A console decides by it who may run that form. */
public enum Effect {
    /** It only shows something. */
    LOOKS,
    /** It pauses the samples, and leaves nothing changed. */
    PAUSES,
    /** It changes the chip, stored state or a file. */
    CHANGES
}
