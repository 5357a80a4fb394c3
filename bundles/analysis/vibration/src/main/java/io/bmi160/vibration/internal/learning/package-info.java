/** Learns baselines, by command or unattended, and chooses the one for a window. */
package io.bmi160.vibration.internal.learning;
