package io.bmi160.mqtt.broker;

/** Why there is no connection, with the cure. It never holds a secret. */
public final class BrokerException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Whether somebody must correct something, as opposed to a broker or a network that is away. */
    public final boolean isRefusal;

    private BrokerException(String message, boolean isRefusal) {
        super(message);
        this.isRefusal = isRefusal;
    }

    static BrokerException refusal(String message) {
        return new BrokerException(message, true);
    }

    public static BrokerException outage(String message) {
        return new BrokerException(message, false);
    }
}
