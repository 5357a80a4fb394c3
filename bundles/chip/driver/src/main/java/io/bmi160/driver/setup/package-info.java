/** Brings a running chip to a plan, one write at a time, and keeps it there. */
package io.bmi160.driver.setup;
