/** The chip's non-volatile memory, and the {@code nvm} command. */
package io.bmi160.commissioning.nvm;
