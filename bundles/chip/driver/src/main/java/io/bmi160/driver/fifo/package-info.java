/** From FIFO bytes to samples that are numbered by the chip's tick counter. */
package io.bmi160.driver.fifo;
