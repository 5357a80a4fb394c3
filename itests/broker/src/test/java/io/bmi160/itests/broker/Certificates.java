package io.bmi160.itests.broker;

import io.bmi160.felix.Program;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes NAME.crt and NAME.key with OpenSSL, as Mosquitto's users do. */
final class Certificates {
    private static final String EC = "ec -pkeyopt ec_paramgen_curve:prime256v1";

    private Certificates() {}

    static void make(Path folder) throws Exception {
        for (String authority : new String[] {"ca", "other-ca"}) {
            openssl(
                    folder,
                    "req -x509 -nodes -days 2 -newkey " + EC + " -subj /CN=N -keyout N.key -out N.crt",
                    authority);
        }
        Files.writeString(folder.resolve("names.ext"), "subjectAltName = IP:127.0.0.1\n");
        issue(folder, "server", EC, "ca");
        issue(folder, "client", EC, "ca");
        issue(folder, "rsa", "rsa:2048", "ca");
        issue(folder, "stranger", EC, "other-ca");
        openssl(folder, "pkey -traditional -in N.key -out sec1.key", "client");
        openssl(folder, "pkey -traditional -in N.key -out pkcs1.key", "rsa");
        openssl(folder, "pkey -aes128 -passout pass:phrase -in N.key -out locked.key", "client");
    }

    private static void issue(Path folder, String name, String key, String authority) throws Exception {
        openssl(folder, "req -nodes -newkey " + key + " -subj /CN=N -keyout N.key -out N.csr", name);
        openssl(
                folder,
                "x509 -req -days 2 -in N.csr -out N.crt -extfile names.ext -CAcreateserial -CA " + authority
                        + ".crt -CAkey " + authority + ".key",
                name);
    }

    private static void openssl(Path folder, String arguments, String name) throws Exception {
        Program.run(folder, ("openssl " + arguments.replaceAll("\\bN\\b", name)).split(" "));
    }
}
