/** The stored intervals that wait for the broker, and how far it has acknowledged them. */
package io.bmi160.mqtt.trend;
