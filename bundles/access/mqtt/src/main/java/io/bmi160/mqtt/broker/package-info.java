/** One connection to a broker: address, TLS, Paho, and why it failed. */
package io.bmi160.mqtt.broker;
