package io.bmi160.support.config;

import java.util.Collections;
import java.util.List;

/** A part's one password or token. Immutable. */
final class Secret {
    /** Says that a token is given up on purpose, which a missing or an empty value cannot. */
    static final String NO_TOKEN = "none";

    final String key;

    /** Empty if there is none. */
    final String value;

    /** A token is demanded of others. A password is sent to them. */
    final boolean isToken;

    final boolean isWaived;

    /** The keys that say for whom a password was written, the address first. */
    final List<String> recipientKeys;

    private Secret(String key, String value, boolean isToken, List<String> recipientKeys) {
        this.key = key;
        this.isToken = isToken;
        this.isWaived = isToken && value.equalsIgnoreCase(NO_TOKEN);
        this.value = isWaived ? "" : value;
        this.recipientKeys = recipientKeys;
    }

    static Secret password(String key, String value, List<String> recipientKeys) {
        return new Secret(key, value, false, recipientKeys);
    }

    /** HTTP cannot carry a blank at either end of a token. */
    static Secret token(String key, String value) {
        return new Secret(key, value.trim(), true, Collections.emptyList());
    }
}
