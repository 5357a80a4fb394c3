/** The driver's one step, from its inputs to a chip that streams. */
package io.bmi160.driver;
