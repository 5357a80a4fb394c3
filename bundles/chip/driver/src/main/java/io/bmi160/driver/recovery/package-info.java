/** Opens the bus and resets the chip, at first and after each fault, and says when to try again. */
package io.bmi160.driver.recovery;
