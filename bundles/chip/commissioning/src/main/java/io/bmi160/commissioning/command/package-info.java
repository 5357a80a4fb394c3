/** The commands for self-test, offsets and level. */
package io.bmi160.commissioning.command;
