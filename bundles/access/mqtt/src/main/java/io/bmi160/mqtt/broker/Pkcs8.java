package io.bmi160.mqtt.broker;

import java.io.ByteArrayOutputStream;
import java.security.PublicKey;
import java.util.Arrays;

/** Puts a key in OpenSSL's traditional form into the envelope of RFC 5208, the only one that the JDK reads. */
final class Pkcs8 {
    private static final int OCTET_STRING = 0x04;
    private static final int SEQUENCE = 0x30;
    private static final int LONG_FORM = 0x80;

    private Pkcs8() {}

    /** The envelope names the algorithm and the curve exactly as the public key does. */
    static byte[] wrap(byte[] traditional, PublicKey publicKey) {
        byte[] version = {0x02, 0x01, 0x00};
        return element(SEQUENCE, version, firstElement(publicKey.getEncoded()), element(OCTET_STRING, traditional));
    }

    private static byte[] firstElement(byte[] sequence) {
        int start = 2 + lengthBytes(sequence, 0);
        int count = lengthBytes(sequence, start);
        int length = count == 0 ? sequence[start + 1] : 0;
        for (int i = 0; i < count; i++) {
            length = (length << 8) | (sequence[start + 2 + i] & 0xFF);
        }
        return Arrays.copyOfRange(sequence, start, start + 2 + count + length);
    }

    private static int lengthBytes(byte[] der, int element) {
        return Math.max(0, (der[element + 1] & 0xFF) - LONG_FORM);
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        int count = length < LONG_FORM ? 0 : 4 - Integer.numberOfLeadingZeros(length) / 8;
        ByteArrayOutputStream der = new ByteArrayOutputStream();
        der.write(tag);
        der.write(count == 0 ? length : LONG_FORM + count);
        for (int i = count - 1; i >= 0; i--) {
            der.write(length >> (8 * i));
        }
        for (byte[] part : parts) {
            der.write(part, 0, part.length);
        }
        return der.toByteArray();
    }
}
