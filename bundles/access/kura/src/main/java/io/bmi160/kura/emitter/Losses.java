package io.bmi160.kura.emitter;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** What is missing of each stream. Immutable. */
final class Losses {
    static final Losses NONE = new Losses(Collections.emptyMap());

    private final Map<Stream, Gap> gaps;

    private Losses(Map<Stream, Gap> gaps) {
        this.gaps = gaps;
    }

    Losses plus(Stream stream, Gap gap) {
        if (gap.lost() == 0) {
            return this;
        }
        Map<Stream, Gap> sum = new EnumMap<>(Stream.class);
        sum.putAll(gaps);
        sum.merge(stream, gap, Gap::plus);
        return new Losses(sum);
    }

    Losses plus(Losses other) {
        Losses sum = this;
        for (Map.Entry<Stream, Gap> gap : other.gaps.entrySet()) {
            sum = sum.plus(gap.getKey(), gap.getValue());
        }
        return sum;
    }

    /** Adds a row that no receiver got: its samples, and the losses that it should have told of. */
    Losses plusUndelivered(Row row) {
        Losses sum = plus(row.losses);
        for (Stream stream : row.values.keySet()) {
            sum = sum.plus(stream, Gap.exact(1, LossCause.SLOW_LISTENER));
        }
        return sum;
    }

    boolean isEmpty() {
        return gaps.isEmpty();
    }

    long of(Stream stream) {
        return gaps.getOrDefault(stream, Gap.NONE).lost();
    }

    Gap total() {
        return gaps.values().stream().reduce(Gap.NONE, Gap::plus);
    }
}
