/** The interrupt lines and flags, and when to read the FIFO: by the clock, or when the chip's watermark says so. */
package io.bmi160.driver.interrupt;
