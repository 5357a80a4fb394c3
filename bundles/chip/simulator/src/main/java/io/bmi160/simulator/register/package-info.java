/** What every part of the simulated chip reads: its registers, and which way it takes where the datasheet is silent. */
package io.bmi160.simulator.register;
