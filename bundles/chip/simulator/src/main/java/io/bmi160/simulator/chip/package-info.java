/**
 * The chip behind its pins. It has its own constants, from the datasheet, so that it can disagree with the driver.
 * Nothing here is thread-safe: callers hold the {@link io.bmi160.simulator.chip.Chip}'s monitor.
 */
package io.bmi160.simulator.chip;
