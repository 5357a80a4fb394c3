package io.bmi160.mqtt.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.security.GeneralSecurityException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.logging.LoggerFactory;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One clean session, never reconnected. It is for one thread, but any may {@link #abort} it. Any may subscribe. */
public final class Connection implements Link, Subscriber {
    private static final int AT_LEAST_ONCE = 1;
    private static final int SUBSCRIPTION_REFUSED = 0x80;
    private static final int STEP_TIMEOUT_MILLIS = 10_000;
    private static final int DISCONNECT_MILLIS = 300;

    /** Above anything that the caller's own window allows. */
    private static final int MOST_IN_FLIGHT = 1000;

    /** Paho wants one, and {@link OpenSocket} ignores it. */
    private static final String UNUSED_URL = "tcp://127.0.0.1";

    static {
        LoggerFactory.setLogger(SilentLogger.class.getName());
    }

    private final Runnable wake;
    private volatile Socket plain = new Socket();
    private volatile boolean isAborted;
    private volatile @Nullable Throwable loss;
    private volatile @Nullable MqttAsyncClient client;
    private final Incoming incoming = new Incoming();
    private boolean retains = true;

    /** {@code wake} is run, briefly and on any thread, at each acknowledgement and when the connection is lost. */
    public Connection(Runnable wake) {
        this.wake = wake;
    }

    /**
     * Returns when the broker has accepted us, with a will that it retains if it can. MQTT 3.1.1 has no way to say that
     * a will is against the broker's policy, so a refused login is tried again without one.
     */
    public void open(Address address, Access access, String clientId, String willTopic, String will)
            throws BrokerException, InterruptedException {
        access.requirePassword();
        retains = access.retains;
        Consumer<MqttConnectOptions> withWill =
                options -> options.setWill(willTopic, will.getBytes(UTF_8), AT_LEAST_ONCE, retains);
        if (isAccepted(address, access, clientId, withWill)) {
            return;
        }
        attempt(address, access, clientId, options -> {});
        disconnect();
        // Once more as it was, since a broker that was just starting would otherwise keep an old status.
        if (!isAccepted(address, access, clientId, withWill)) {
            retains = false;
            if (!access.retains || !isAccepted(address, access, clientId, withWill)) {
                throw Reasons.willRefused(willTopic);
            }
        }
    }

    /** Returns when the broker has accepted us, without a will. */
    public void open(Address address, Access access, String clientId) throws BrokerException, InterruptedException {
        attempt(address, access, clientId, options -> {});
    }

    /** Returns whether the broker takes retained messages. If not, all are sent without that flag. */
    public boolean retains() {
        return retains;
    }

    @Override
    public CompletableFuture<?> publish(String topic, String payload, boolean retained) throws BrokerException {
        return send((open, listener) ->
                open.publish(topic, payload.getBytes(UTF_8), AT_LEAST_ONCE, retained && retains, null, listener));
    }

    @Override
    public void receive(int mostPayloadBytes, Consumer<Message> receiver) {
        incoming.deliverTo(mostPayloadBytes, receiver);
    }

    @Override
    public CompletableFuture<Boolean> subscribe(String filter, int qos) throws BrokerException {
        return send((open, listener) -> open.subscribe(filter, qos, null, listener))
                .thenApply(token -> token.getGrantedQos()[0] != SUBSCRIPTION_REFUSED);
    }

    @Override
    public CompletableFuture<?> unsubscribe(String filter) throws BrokerException {
        return send((open, listener) -> open.unsubscribe(filter, null, listener));
    }

    @Override
    public boolean isSkipping() {
        return incoming.isSkipping();
    }

    @Override
    public void wake() {
        wake.run();
    }

    @Override
    public void check() throws BrokerException {
        Throwable failure = loss;
        if (failure != null) {
            throw Reasons.lost(failure);
        }
    }

    /** Disconnects in order, so that the broker discards the will. */
    public void disconnect() {
        MqttAsyncClient open = client;
        try {
            if (open != null) {
                open.disconnect(0).waitForCompletion(DISCONNECT_MILLIS);
            }
        } catch (MqttException gone) {
            // The caller closes the socket next.
        }
    }

    /** Closes the socket, which ends whatever waits for it, and with it Paho's threads. It does not block. */
    public void abort() {
        isAborted = true;
        try {
            plain.close();
        } catch (IOException failure) {
            loss = failure;
        }
    }

    private interface Packet {
        void send(MqttAsyncClient open, IMqttActionListener listener) throws MqttException;
    }

    private CompletableFuture<IMqttToken> send(Packet packet) throws BrokerException {
        CompletableFuture<IMqttToken> acknowledged = new CompletableFuture<>();
        MqttAsyncClient open = client;
        if (open == null) {
            throw new IllegalStateException("Not open");
        }
        try {
            packet.send(open, new IMqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    acknowledged.complete(token);
                    wake.run();
                }

                @Override
                public void onFailure(IMqttToken token, Throwable failure) {
                    // Only the connection's loss fails a packet, and that is told with its real cause.
                }
            });
        } catch (MqttException failure) {
            throw Reasons.lost(failure);
        }
        return acknowledged;
    }

    private boolean isAccepted(Address address, Access access, String clientId, Consumer<MqttConnectOptions> will)
            throws BrokerException, InterruptedException {
        try {
            attempt(address, access, clientId, will);
            return true;
        } catch (BrokerException failure) {
            if (!failure.isOfLogin) {
                throw failure;
            }
            return false;
        }
    }

    private void attempt(Address address, Access access, String clientId, Consumer<MqttConnectOptions> will)
            throws BrokerException, InterruptedException {
        Tls tls = null;
        boolean isAtLogin = false;
        try {
            tls = address.usesTls ? new Tls(access) : null;
            reach(address);
            OpenSocket socket = new OpenSocket(plain, tls == null ? plain : tls.handshake(plain, address), incoming);
            MqttConnectOptions options = options(access);
            options.setSocketFactory(socket.asFactory());
            will.accept(options);
            isAtLogin = true;
            logIn(clientId, options);
        } catch (IOException
                | GeneralSecurityException
                | MqttException
                | ExecutionException
                | TimeoutException thrown) {
            Throwable failure =
                    thrown instanceof ExecutionException && thrown.getCause() != null ? thrown.getCause() : thrown;
            BrokerException why =
                    Reasons.loginFailed(failure, address, access, tls != null && tls.identity.wasAskedFor());
            throw isAtLogin ? why.atLogin() : why;
        }
    }

    /** Tries each address of the name, since a broker on localhost may listen on only one of two. */
    private void reach(Address address) throws BrokerException {
        IOException failure = new SocketException("cancelled");
        try {
            for (InetAddress host : InetAddress.getAllByName(address.host)) {
                plain.close();
                plain = new Socket();
                if (isAborted) {
                    break;
                }
                try {
                    plain.connect(new InetSocketAddress(host, address.port), STEP_TIMEOUT_MILLIS);
                    plain.setSoTimeout(STEP_TIMEOUT_MILLIS);
                    plain.setTcpNoDelay(true);
                    return;
                } catch (IOException unreachable) {
                    failure = unreachable;
                }
            }
        } catch (IOException unknown) {
            failure = unknown;
        }
        throw Reasons.unreachable(failure);
    }

    private static MqttConnectOptions options(Access access) {
        MqttConnectOptions options = new MqttConnectOptions();
        // Left open, Paho would try 3.1 after a refusal and report that attempt's failure.
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(true);
        options.setKeepAliveInterval(access.keepAliveSeconds);
        options.setMaxInflight(MOST_IN_FLIGHT);
        if (!access.user.isEmpty()) {
            options.setUserName(access.user);
        }
        if (!access.password.isEmpty()) {
            options.setPassword(access.password.toCharArray());
        }
        return options;
    }

    private void logIn(String clientId, MqttConnectOptions options)
            throws MqttException, ExecutionException, TimeoutException, InterruptedException {
        MqttAsyncClient created = new MqttAsyncClient(UNUSED_URL, clientId, new MemoryPersistence());
        client = created;
        loss = null;
        created.setCallback(new MqttCallback() {
            @Override
            public void connectionLost(@Nullable Throwable cause) {
                if (created.equals(client)) {
                    loss = cause == null ? new SocketException("closed") : cause;
                    wake.run();
                }
            }

            @Override
            public void messageArrived(String topic, MqttMessage message) {}

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {}
        });
        CompletableFuture<Boolean> accepted = new CompletableFuture<>();
        created.connect(options, null, new IMqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
                accepted.complete(true);
            }

            @Override
            public void onFailure(IMqttToken token, Throwable failure) {
                accepted.completeExceptionally(failure);
            }
        });
        accepted.get(STEP_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
    }
}
