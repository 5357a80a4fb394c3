package org.eclipse.kura.crypto;

/** The one method of Kura's service that parts call, by name. */
public interface CryptoService {
    char[] decryptAes(char[] encrypted);
}
