/** From the chip's tick counter to the host's monotonic clock. */
package io.bmi160.driver.time;
