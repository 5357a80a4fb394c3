/** The levels of the healthy machine, and the thresholds that follow from them. */
package io.bmi160.vibration.internal.baseline;
