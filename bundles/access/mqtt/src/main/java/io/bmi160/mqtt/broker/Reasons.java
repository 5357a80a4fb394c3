package io.bmi160.mqtt.broker;

import static io.bmi160.mqtt.broker.BrokerException.outage;
import static io.bmi160.mqtt.broker.BrokerException.refusal;

import java.io.EOFException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.Security;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.concurrent.TimeoutException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Turns what Paho, the JDK and the network throw into cause and cure. */
final class Reasons {
    private Reasons() {}

    static BrokerException unreachable(Throwable failure) {
        return has(failure, UnknownHostException.class)
                ? outage("The host name is unknown. Check url and the gateway's DNS.")
                : outage("It cannot be reached (" + detail(failure) + "). Check url, the network and the broker.");
    }

    static BrokerException lost(Throwable failure) {
        return outage("The connection was lost (" + detail(failure) + ").");
    }

    static BrokerException willRefused(String topic) {
        return refusal("The broker takes the login, but not with a will at QoS 1. Allow QoS 1 there, which in Mosquitto"
                + " is max_qos, and let this client write " + topic + ".");
    }

    /** For a failure between reaching the port and the broker's consent. */
    static BrokerException loginFailed(Throwable failure, Address address, Access access, boolean askedForCertificate) {
        if (has(failure, CertificateException.class)) {
            return refusal(badCertificate(failure, address, access));
        }
        switch (failure instanceof MqttException ? ((MqttException) failure).getReasonCode() : 0) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION:
            case MqttException.REASON_CODE_NOT_AUTHORIZED:
                return refusal(
                        access.user.isEmpty()
                                ? "The broker refused a client without a login. Set user and password."
                                : "The broker refused the user name or password. Check user and password,"
                                        + " and that it admits this client id.");
            case MqttException.REASON_CODE_INVALID_CLIENT_ID:
                return refusal("The broker refused the client id. Set client.id to one that it allows. Mosquitto"
                        + " says the same if keep.alive.s is above its max_keepalive.");
            case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION:
                return refusal("The broker refused MQTT 3.1.1. Allow that version there.");
            case MqttException.REASON_CODE_BROKER_UNAVAILABLE:
                return outage("The broker says that it is unavailable.");
            default:
                return hungUp(failure, address, access, askedForCertificate);
        }
    }

    private static BrokerException hungUp(
            Throwable failure, Address address, Access access, boolean askedForCertificate) {
        if (has(failure, SocketTimeoutException.class) || has(failure, TimeoutException.class)) {
            return outage("The port is open, but nothing answers. Check the port and the scheme in url.");
        }
        // These leave out the detail, which is an alert or a reset as a race decides, and would be logged at each turn.
        if (askedForCertificate) {
            return refusal(
                    access.certificateFile.isEmpty()
                            ? "The broker wants a client certificate. Set tls.certificate.file and tls.key.file."
                            : "The broker refused the client certificate. Check that it has not expired, and that"
                                    + " the broker trusts its issuer.");
        }
        if (!address.usesTls) {
            return refusal("The broker hung up before the login. If the port is for TLS, begin url with mqtts://;"
                    + " else see the broker's log, as for a limit on connections.");
        }
        boolean lacksCurves = Security.getProviders("KeyFactory.EC") == null;
        return refusal("The TLS connection failed (" + detail(failure) + "). If the port is not for TLS, begin url with"
                + " mqtt://." + (lacksCurves ? " Most brokers also need Java's module jdk.crypto.ec." : ""));
    }

    private static String badCertificate(Throwable failure, Address address, Access access) {
        if (has(failure, CertificateExpiredException.class) || has(failure, CertificateNotYetValidException.class)) {
            return "The broker's certificate has expired or is not valid yet (" + detail(failure)
                    + "). Check the gateway's clock, or renew the certificate.";
        }
        // The JDK has no types for these.
        if (says(failure, "No (subject alternative|name matching).*")) {
            return "The broker's certificate is not for the host name " + address.host
                    + ". Use a name in url that the certificate lists.";
        }
        if (says(failure, "Illegal given domain name.*")) {
            return "Java checks no certificate against the host name " + address.host + ", since TLS allows only"
                    + " letters, digits, '.' and inner '-' in one, and no '_'. Use another name or an IP address in url,"
                    + " which the certificate lists.";
        }
        if (!has(failure, CertPathBuilderException.class) && !says(failure, ".*(trust anchor|signature check).*")) {
            return "The broker's certificate cannot be used (" + detail(failure) + "). Have it issued again.";
        }
        return "The broker's certificate is not trusted (" + detail(failure) + "). "
                + (access.caFile.isEmpty() ? "Set tls.ca.file to" : "Check that tls.ca.file holds")
                + " the certificate of its issuer.";
    }

    private static boolean has(Throwable failure, Class<? extends Throwable> type) {
        return type.isInstance(failure) || (failure.getCause() != null && has(failure.getCause(), type));
    }

    private static boolean says(Throwable failure, String pattern) {
        return String.valueOf(failure.getMessage()).matches(pattern)
                || (failure.getCause() != null && says(failure.getCause(), pattern));
    }

    private static String detail(Throwable failure) {
        if (failure.getCause() != null) {
            return detail(failure.getCause());
        }
        if (failure instanceof EOFException) {
            return "closed by the other side";
        }
        return failure.getMessage() == null ? failure.getClass().getSimpleName() : failure.getMessage();
    }
}
