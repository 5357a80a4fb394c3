/** Work that other threads hand to the chip's thread. */
package io.bmi160.driver.job;
