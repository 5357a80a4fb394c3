/** The monitor of one sensor, with its command, readings and events. */
package io.bmi160.vibration.internal;
