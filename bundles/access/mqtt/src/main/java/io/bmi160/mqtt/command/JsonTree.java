package io.bmi160.mqtt.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A stranger's JSON object as maps, lists, text, {@link BigDecimal}s and booleans. Null is an empty {@link Optional}. */
public final class JsonTree {
    /** As for a double. Written out in full, 1e-999999999 would fill the heap. */
    private static final int LARGEST_EXPONENT = 350;

    /** It keeps neither names nor buffers, which would outlast the message and the bundle. */
    private static final JsonFactory PARSERS = new JsonFactoryBuilder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(32)
                    .maxNumberLength(LARGEST_EXPONENT)
                    .maxDocumentLength(2 << 20)
                    .maxTokenCount(150_000)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .build();

    private final Map<?, ?> members;
    private final boolean isWhole;

    private JsonTree(Map<?, ?> members, boolean isWhole) {
        this.members = members;
        this.isWhole = isWhole;
    }

    /** If the text is not one object, the result has the members that came before the fault. */
    public static JsonTree parse(String text) {
        Map<String, Object> members = new LinkedHashMap<>();
        return new JsonTree(members, read(text, members));
    }

    /** Wraps an object from within a tree. Anything else has no members. */
    public static JsonTree of(Object value) {
        return new JsonTree(value instanceof Map ? (Map<?, ?>) value : Collections.emptyMap(), value instanceof Map);
    }

    public boolean isWhole() {
        return isWhole;
    }

    /** Returns whether the member is there and is not null. */
    public boolean has(String name) {
        return members.containsKey(name) && !(members.get(name) instanceof Optional);
    }

    /** Returns a member if it has that type. */
    public <T> Optional<T> get(String name, Class<T> type) {
        return Optional.ofNullable(members.get(name)).filter(type::isInstance).map(type::cast);
    }

    /** Returns a member if it is text, and else an empty one. */
    public String text(String name) {
        return get(name, String.class).orElse("");
    }

    /** Returns a member if it is a whole number from 0 up, and else -1. */
    public long count(String name) {
        return get(name, BigDecimal.class)
                .filter(number -> number.signum() >= 0 && number.compareTo(BigDecimal.valueOf(number.longValue())) == 0)
                .map(BigDecimal::longValue)
                .orElse(-1L);
    }

    private static boolean read(String text, Map<String, Object> members) {
        try (JsonParser parser = PARSERS.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return false;
            }
            readMembers(parser, members);
            return parser.nextToken() == null;
        } catch (IOException | NumberFormatException malformed) {
            // The parser's message would quote the text, which may hold a secret.
            return false;
        }
    }

    private static void readMembers(JsonParser parser, Map<String, Object> members) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            members.put(name, readValue(parser, parser.nextToken()));
        }
    }

    private static Object readValue(JsonParser parser, JsonToken token) throws IOException {
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> members = new LinkedHashMap<>();
            readMembers(parser, members);
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                items.add(readValue(parser, next));
            }
            return items;
        }
        if (token.isNumeric()) {
            BigDecimal number = parser.getDecimalValue();
            if (Math.abs((long) number.scale()) > LARGEST_EXPONENT) {
                throw new NumberFormatException();
            }
            return number;
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? Optional.empty() : parser.getText();
    }
}
