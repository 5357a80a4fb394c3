/** Keeps the last seconds in memory, and stores them with the spectrum when an alarm rises. */
package io.bmi160.alarms.evidence;
