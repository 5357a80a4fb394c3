/** The {@code registers} command: reads what can be read without harm, and decodes it. */
package io.bmi160.commissioning.registers;
