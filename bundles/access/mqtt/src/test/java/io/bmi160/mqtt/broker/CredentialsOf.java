package io.bmi160.mqtt.broker;

import java.util.List;

/** Lets tests of other packages see what only a connection may. */
public final class CredentialsOf {
    private CredentialsOf() {}

    public static List<String> userPasswordAndCa(Access access) {
        return List.of(access.user, access.password, access.caFile);
    }
}
