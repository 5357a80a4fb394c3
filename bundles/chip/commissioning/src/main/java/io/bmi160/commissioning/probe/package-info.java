/** The {@code probe} command: finds chips on the machine's buses, and makes their configuration. */
package io.bmi160.commissioning.probe;
