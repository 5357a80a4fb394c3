/** Offers a simulated chip as a bus, configured through the factory PID {@code io.bmi160.simulator}. */
package io.bmi160.simulator.component;
