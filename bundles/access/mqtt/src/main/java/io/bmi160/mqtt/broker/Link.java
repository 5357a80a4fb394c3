package io.bmi160.mqtt.broker;

import java.util.concurrent.Future;

/** An open connection to a broker. */
public interface Link {
    /** Sends at QoS 1. The result completes with the broker's acknowledgement, and otherwise never. */
    Future<?> publish(String topic, String payload, boolean retained) throws BrokerException;

    /** Throws if the connection is lost. */
    void check() throws BrokerException;
}
