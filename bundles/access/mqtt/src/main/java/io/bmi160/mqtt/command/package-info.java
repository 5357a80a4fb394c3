/** The gateway's side of commands over MQTT, and what it shares with the client. */
package io.bmi160.mqtt.command;
