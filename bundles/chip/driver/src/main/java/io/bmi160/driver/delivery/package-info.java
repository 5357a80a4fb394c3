/** Turns the counts and ticks of the FIFO into batches in SI units and host time. */
package io.bmi160.driver.delivery;
