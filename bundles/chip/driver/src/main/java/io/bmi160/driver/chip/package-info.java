/** The chip's registers, and the sequences that reset it, set it up and check it. */
package io.bmi160.driver.chip;
