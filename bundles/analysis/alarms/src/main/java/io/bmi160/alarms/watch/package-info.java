/** Decides when alarms rise and end. It needs no framework. */
package io.bmi160.alarms.watch;
