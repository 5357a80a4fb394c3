/** Finds the shaft's speed in the vibration, and tells whether it is changing. */
package io.bmi160.vibration.internal.speed;
