/** The {@code check} command: tells an installer whether a sensor and its wiring are sound. */
package io.bmi160.commissioning.check;
