/** A BMM150, and the board around it. */
package io.bmi160.simulator.mag;
