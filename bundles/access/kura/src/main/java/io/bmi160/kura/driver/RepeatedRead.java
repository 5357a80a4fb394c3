package io.bmi160.kura.driver;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.driver.PreparedRead;

/**
 * A prepared read that answers in new records each time. Kura scales a record in place, on the reader's thread, so a
 * shared one is scaled twice when two read at once. A record cannot lose its value either, so a failed one would keep it.
 */
final class RepeatedRead implements PreparedRead {
    /** Kura 5.0 has no units. */
    private static final Optional<Method> SET_UNIT = Arrays.stream(ChannelRecord.class.getMethods())
            .filter(method -> method.getName().equals("setUnit"))
            .findFirst();

    private final Channels channels;
    private final List<ChannelRecord> requests;
    private volatile List<ChannelRecord> newest;

    RepeatedRead(Channels channels, List<ChannelRecord> requests) {
        this.channels = channels;
        this.requests = requests;
        newest = requests;
        // The asset may be edited before its first read.
        requests.forEach(channels::readingOf);
    }

    @Override
    public List<ChannelRecord> execute() {
        List<ChannelRecord> records = new ArrayList<>(requests.size());
        requests.forEach(request -> records.add(blankCopy(request)));
        channels.read(records);
        newest = records;
        return records;
    }

    @Override
    public List<ChannelRecord> getChannelRecords() {
        return newest;
    }

    @Override
    public void close() {}

    private static ChannelRecord blankCopy(ChannelRecord request) {
        ChannelRecord record = ChannelRecord.createReadRecord(request.getChannelName(), request.getValueType());
        Map<String, Object> keys = request.getChannelConfig();
        if (keys != null) {
            record.setChannelConfig(keys);
            Object unit = keys.get("+unit");
            if (unit != null) {
                SET_UNIT.ifPresent(setter -> setUnit(setter, record, unit.toString()));
            }
        }
        return record;
    }

    private static void setUnit(Method setter, ChannelRecord record, String unit) {
        try {
            setter.invoke(record, unit);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Kura's ChannelRecord refuses the unit " + unit, failure);
        }
    }
}
