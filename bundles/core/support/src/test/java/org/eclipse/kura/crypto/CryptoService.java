package org.eclipse.kura.crypto;

/** The one method that is called by name. */
public interface CryptoService {
    char[] decryptAes(char[] encrypted);
}
