/** The events that wait for the broker, in memory and on the disk. */
package io.bmi160.mqtt.queue;
