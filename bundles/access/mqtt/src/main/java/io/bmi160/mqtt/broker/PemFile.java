package io.bmi160.mqtt.broker;

import io.bmi160.api.text.UserText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Certificates or a key, as OpenSSL writes them. The JDK parses what is inside; Bouncy Castle would outweigh the jar. */
final class PemFile {
    private static final int LARGEST_FILE_BYTES = 1 << 20;
    private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");

    private final String key;
    private final String file;
    private final String text;

    /** Reads the file that a configuration key names. */
    PemFile(String key, String file) throws BrokerException {
        this.key = key;
        this.file = file;
        try {
            Path path = Paths.get(file);
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (!attributes.isRegularFile() || attributes.size() > LARGEST_FILE_BYTES) {
                throw unusable("is not a file of up to 1 MiB. Name a PEM file.");
            }
            text = UserText.decode(Files.readAllBytes(path));
        } catch (NoSuchFileException | InvalidPathException absent) {
            throw unusable("does not exist. Give the whole path.");
        } catch (AccessDeniedException denied) {
            throw unusable("cannot be read. Let the user " + System.getProperty("user.name") + " read it.");
        } catch (IOException failure) {
            throw unusable("cannot be read: " + failure.getMessage() + ".");
        }
    }

    /** Returns at least one, in the file's order. */
    List<X509Certificate> certificates() throws BrokerException {
        List<X509Certificate> certificates = new ArrayList<>();
        for (Matcher begin = BEGIN.matcher(text); begin.find(); ) {
            if (begin.group(1).endsWith("CERTIFICATE")) {
                try {
                    certificates.add((X509Certificate) CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(decode(body(begin)))));
                } catch (CertificateException damaged) {
                    throw unusable("has a damaged certificate. Copy the file again.");
                }
            }
        }
        if (certificates.isEmpty()) {
            throw unusable("has no line -----BEGIN CERTIFICATE-----. Convert DER with"
                    + " `openssl x509 -inform der -in FILE -out new.pem`, and PKCS#12 with"
                    + " `openssl pkcs12 -nodes -in FILE -out new.pem`.");
        }
        return certificates;
    }

    /** Returns the private half of a certificate's key, from PKCS#8, PKCS#1 or SEC 1. */
    PrivateKey privateKey(PublicKey publicKey) throws BrokerException {
        for (Matcher begin = BEGIN.matcher(text); begin.find(); ) {
            String label = begin.group(1);
            if (!label.endsWith("PRIVATE KEY")) {
                continue;
            }
            String body = body(begin);
            if (label.startsWith("ENCRYPTED") || body.contains("Proc-Type")) {
                throw unusable("has a key with a passphrase. Remove it with `openssl pkey -in FILE -out new.key`,"
                        + " and let only the gateway's user read the result.");
            }
            if (label.matches("((RSA|EC) )?PRIVATE KEY")) {
                byte[] der = decode(body);
                return matching(label.equals("PRIVATE KEY") ? der : Pkcs8.wrap(der, publicKey), publicKey);
            }
        }
        throw unusable("has no RSA, EC or PKCS#8 private key in PEM form. Set " + Access.KEY_FILE
                + " to the certificate's key; `openssl pkey -in FILE -out new.key` converts other forms.");
    }

    private PrivateKey matching(byte[] pkcs8, PublicKey publicKey) throws BrokerException {
        String algorithm = publicKey.getAlgorithm();
        try {
            PrivateKey privateKey = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
            Signature proof = Signature.getInstance(
                    algorithm.equals("RSA") ? "SHA256withRSA" : algorithm.equals("EC") ? "SHA256withECDSA" : algorithm);
            proof.initSign(privateKey);
            byte[] signature = proof.sign();
            proof.initVerify(publicKey);
            if (!proof.verify(signature)) {
                throw new SignatureException();
            }
            return privateKey;
        } catch (NoSuchAlgorithmException unknown) {
            throw unusable("has a key of type " + algorithm + ", which this Java lacks. Use RSA, or a Java with the"
                    + " module jdk.crypto.ec.");
        } catch (GeneralSecurityException mismatch) {
            throw unusable("has a key that is damaged, or does not belong to the first certificate in "
                    + Access.CERTIFICATE_FILE + ".");
        }
    }

    private String body(Matcher begin) throws BrokerException {
        int end = text.indexOf("-----END " + begin.group(1), begin.end());
        if (end < 0) {
            throw unusable("is cut short: the line -----END " + begin.group(1) + "----- is missing.");
        }
        return text.substring(begin.end(), end);
    }

    private byte[] decode(String body) throws BrokerException {
        try {
            return Base64.getMimeDecoder().decode(body);
        } catch (IllegalArgumentException damaged) {
            throw unusable("is damaged. Copy the file again.");
        }
    }

    private BrokerException unusable(String why) {
        return BrokerException.refusal(file + " (" + key + ") " + why);
    }
}
