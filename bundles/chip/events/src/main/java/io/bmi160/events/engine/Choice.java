package io.bmi160.events.engine;

/**
 * A key's pick from one of the chip's tables, in which the place of a value is its code.
 *
 * @param <T> a word or a whole number
 */
final class Choice<T> {
    final String key;
    final T value;
    final int code;

    Choice(String key, T value, int code) {
        this.key = key;
        this.value = value;
        this.code = code;
    }

    boolean is(T other) {
        return value.equals(other);
    }
}
