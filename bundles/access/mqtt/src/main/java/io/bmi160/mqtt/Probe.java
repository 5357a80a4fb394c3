package io.bmi160.mqtt;

import io.bmi160.mqtt.broker.Address;
import io.bmi160.mqtt.broker.BrokerException;
import io.bmi160.mqtt.broker.Connection;
import io.bmi160.mqtt.command.Protocol;

/** Tries the login and publishes nothing. It has a client id of its own, since the gateway may run from another state. */
final class Probe {
    private Probe() {}

    static void run(Health health, MqttSettings settings, Address address, Gateway gateway)
            throws InterruptedException {
        health.starting(settings.topic(gateway), settings.clientId(gateway));
        String clientId = settings.clientId(gateway) + "-cmd";
        Connection connection = new Connection(() -> {});
        try {
            // A will tries the broker's policy too. An empty one leaves nothing behind.
            connection.open(
                    address, settings.access, clientId, settings.topic(gateway) + Protocol.STATUS_TOPIC + "/cmd", "");
            connection.disconnect();
            health.connected(address, clientId, connection.retains() || !settings.access.retains);
        } catch (BrokerException failure) {
            String hint = " This check has the client id " + clientId + "; for the gateway's own, stop the gateway and"
                    + " add --set mqtt.name=" + settings.name + ".";
            health.offline(
                    "No connection to " + address + ". " + failure.getMessage() + (failure.isOfLogin ? hint : ""),
                    true);
        } finally {
            connection.abort();
        }
    }
}
