/** The host and the wires in front of the chip: protocol, timing and injected faults. */
package io.bmi160.simulator.bus;
