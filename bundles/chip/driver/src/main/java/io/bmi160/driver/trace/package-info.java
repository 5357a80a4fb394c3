/** Keeps the transfers on the bus, for a maintainer who has no access to the chip. */
package io.bmi160.driver.trace;
