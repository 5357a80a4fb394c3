package io.bmi160.mqtt.broker;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS for one attempt, so that renewed files take effect at the next. Nothing can turn its checks off. */
final class Tls {
    final ClientIdentity identity;
    private final SSLContext context;

    Tls(Access access) throws BrokerException, GeneralSecurityException, IOException {
        identity = new ClientIdentity(access);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(authorities(access.caFile));
        context = SSLContext.getInstance("TLS");
        context.init(new KeyManager[] {identity}, trust.getTrustManagers(), null);
    }

    Socket handshake(Socket plain, Address address) throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, address.host, address.port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setProtocols(Arrays.stream(socket.getEnabledProtocols())
                .filter(protocol -> !protocol.matches("SSL.*|TLSv1(\\.1)?"))
                .toArray(String[]::new));
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    /** Null stands for Java's own list. */
    private static @Nullable KeyStore authorities(String caFile)
            throws BrokerException, GeneralSecurityException, IOException {
        if (caFile.isEmpty()) {
            return null;
        }
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        for (X509Certificate certificate : new PemFile(Access.CA_FILE, caFile).certificates()) {
            store.setCertificateEntry("ca" + store.size(), certificate);
        }
        return store;
    }
}
