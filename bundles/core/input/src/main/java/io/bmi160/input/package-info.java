/** Feeds a sensor from a recording, at its own rate. */
package io.bmi160.input;
