/** When to read the FIFO: by the clock, or when the chip's watermark interrupt says so. */
package io.bmi160.driver.pacing;
