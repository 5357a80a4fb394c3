/** The operator's side of commands over MQTT: {@code --via}. Nothing that a gateway sends is trusted. */
package io.bmi160.mqtt.client;
