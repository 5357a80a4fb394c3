/** The built-in scenes, and the replay of recordings. */
package io.bmi160.simulator.motion;
