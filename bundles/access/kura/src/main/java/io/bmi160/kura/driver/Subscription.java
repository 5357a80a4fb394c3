package io.bmi160.kura.driver;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.type.DataType;
import org.jspecify.annotations.Nullable;

/** Decides when one listening channel hears of its reading. Used by one thread. */
final class Subscription {
    final ChannelListener listener;
    final ChannelSettings settings;

    private final String channelName;
    private final DataType type;
    private final boolean isOccurrence;
    private @Nullable ChannelValue sent;
    private long dueNanos;

    /** {@code past} is the event or result from before the listener came, which is no news. */
    Subscription(Map<String, Object> keys, ChannelListener listener, Function<String, Optional<ChannelValue>> past) {
        this.listener = listener;
        settings = new ChannelSettings(keys);
        channelName = String.valueOf(keys.get("+name"));
        // Since 5.6, Kura asks a read for the type that it scales in, but leaves that to a listener's driver.
        String scaledAs = String.valueOf(keys.get("+scaleoffset.type"));
        type = valueType(scaledAs.matches("DOUBLE|FLOAT|LONG|INTEGER") ? scaledAs : keys.get("+value.type"));
        isOccurrence = Snapshot.isOccurrence(settings.reading);
        sent = isOccurrence ? past.apply(settings.reading).orElse(null) : null;
    }

    /** Returns when it is to be polled next, unless an event or a result comes first. */
    long dueNanos(long nowNanos) {
        return isOccurrence && dueNanos <= nowNanos ? Long.MAX_VALUE : dueNanos;
    }

    /** Returns what the listener is to hear now, if anything. The clock starts at 0 or later. */
    Optional<ChannelRecord> poll(long nowNanos, Snapshot snapshot) {
        if (nowNanos < dueNanos) {
            return Optional.empty();
        }
        Optional<ChannelValue> news = settings.listenProblem.map(ChannelValue::failure);
        if (!news.isPresent()) {
            news = isOccurrence
                    ? snapshot.lastOccurrence(settings.reading)
                    : Optional.of(snapshot.answer(settings.reading));
        }
        news = news.filter(this::isNews);
        if (!isOccurrence) {
            // On a common grid, channels with the same interval share their samples.
            dueNanos = (nowNanos / settings.intervalNanos + 1) * settings.intervalNanos;
        } else if (news.isPresent()) {
            dueNanos = nowNanos + settings.intervalNanos;
        }
        news.ifPresent(snapshot::onSent);
        return news.map(this::send);
    }

    @SuppressWarnings("ReferenceEquality") // Each occurrence is an object of its own, even if it says the same again.
    private boolean isNews(ChannelValue answer) {
        if (sent == null) {
            return true;
        }
        if (isOccurrence && !settings.listenProblem.isPresent()) {
            return answer != sent;
        }
        if (answer.value == null) {
            return answer.differsFrom(sent, 0);
        }
        return settings.onChange
                ? answer.differsFrom(sent, settings.deadband)
                : answer.timeMillis != sent.timeMillis || answer.differsFrom(sent, 0);
    }

    private ChannelRecord send(ChannelValue answer) {
        sent = answer;
        ChannelRecord record = ChannelRecord.createReadRecord(channelName, type);
        Records.fill(record, answer, answer.timeMillis);
        return record;
    }

    private static DataType valueType(@Nullable Object name) {
        return Arrays.stream(DataType.values())
                .filter(type ->
                        type.name().equalsIgnoreCase(String.valueOf(name).trim()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "+value.type is " + name + ". Use one of " + Arrays.toString(DataType.values()) + "."));
    }
}
