package io.bmi160.mqtt.broker;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** The client certificate, if there is one. It notes whether it was asked for, since a refusal often looks like a hang-up. */
final class ClientIdentity extends X509ExtendedKeyManager {
    private static final String ALIAS = "client";

    private final X509Certificate[] chain;
    private final @Nullable PrivateKey key;
    private volatile boolean wasAskedFor;

    ClientIdentity(Access access) throws BrokerException {
        if (access.certificateFile.isEmpty()) {
            chain = new X509Certificate[0];
            key = null;
        } else {
            PemFile certificates = new PemFile(Access.CERTIFICATE_FILE, access.certificateFile);
            chain = certificates.certificates().toArray(new X509Certificate[0]);
            PemFile keys = access.keyFile.isEmpty() ? certificates : new PemFile(Access.KEY_FILE, access.keyFile);
            key = keys.privateKey(chain[0].getPublicKey());
        }
    }

    boolean wasAskedFor() {
        return wasAskedFor;
    }

    /** Whatever issuers the broker lists: its own verdict says more than our silence would. */
    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        wasAskedFor = true;
        return key != null && Arrays.asList(keyTypes).contains(key.getAlgorithm()) ? ALIAS : null;
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return chain.clone();
    }

    @Override
    public @Nullable PrivateKey getPrivateKey(String alias) {
        return key;
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return key == null ? new String[0] : new String[] {ALIAS};
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        return new String[0];
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return null;
    }
}
