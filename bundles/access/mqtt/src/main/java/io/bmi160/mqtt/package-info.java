/** Publishes readings, events and status to an MQTT broker. */
package io.bmi160.mqtt;
