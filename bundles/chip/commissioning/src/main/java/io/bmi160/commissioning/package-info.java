/** Finds, checks, tests and calibrates a chip. */
package io.bmi160.commissioning;
