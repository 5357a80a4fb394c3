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

    /** Returns "" for one that is absent. */
    String get(String name) {
        return values.getOrDefault(name, "");
    }
}
