package io.bmi160.mqtt.broker;

/** Why there is no connection, with the cure. It never holds a secret. */
public final class BrokerException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Whether somebody must correct something, as opposed to a broker or a network that is away. */
    public final boolean isRefusal;

    /** Whether it was the login that was refused, and not the way to the broker. */
    public final boolean isOfLogin;

    private BrokerException(String message, boolean isRefusal, boolean isOfLogin) {
        super(message);
        this.isOfLogin = isOfLogin;
        this.isRefusal = isRefusal;
    }

    static BrokerException refusal(String message) {
        return new BrokerException(message, true, false);
    }

    BrokerException atLogin() {
        return new BrokerException(String.valueOf(getMessage()), isRefusal, isRefusal);
    }

    public static BrokerException outage(String message) {
        return new BrokerException(message, false, false);
    }
}
