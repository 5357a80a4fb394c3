/** Lays a motion or a recording onto the chip's time. */
package io.bmi160.simulator.motion;
