/** Judges the machine from window to window, and says what has changed. */
package io.bmi160.vibration.internal.condition;
