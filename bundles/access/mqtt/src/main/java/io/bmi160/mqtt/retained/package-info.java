/** What the broker keeps for us: Home Assistant's discovery, and the record of what has to be removed again. */
package io.bmi160.mqtt.retained;
