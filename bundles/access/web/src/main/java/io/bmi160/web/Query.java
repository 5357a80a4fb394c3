package io.bmi160.web;

import java.io.IOException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters after the question mark of an address. */
final class Query {
    private final Map<String, String> values = new HashMap<>();

    /** The server has already refused an address with a malformed escape. */
    Query(@Nullable String raw) throws IOException {
        for (String pair : (raw == null ? "" : raw).split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                values.put(pair.substring(0, equals), URLDecoder.decode(pair.substring(equals + 1), "UTF-8"));
            }
        }
    }

    /** Returns 0 for one that is absent. */
    long wholeNumber(String name) throws Refusal {
        if (!get(name).matches("\\d{0,9}")) {
            throw new Refusal(Refusal.BAD_REQUEST, "Give " + name + " as a whole number of up to nine digits.");
        }
        return Long.parseLong("0" + get(name));
    }

    /** Returns "" for one that is absent. */
    String get(String name) {
        return values.getOrDefault(name, "");
    }
}
