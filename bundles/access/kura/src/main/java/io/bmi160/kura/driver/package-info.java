/** Readings, events and remote commands as the channels of Kura's assets. */
package io.bmi160.kura.driver;
