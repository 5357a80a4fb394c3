package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValues;

/** A snapshot's asset. It uses the driver as Kura's assets do. */
final class Asset {
    private final Gateway gateway;
    private final String driverName;
    private final Map<String, Map<String, Object>> channels;

    Asset(Gateway gateway, Snapshot snapshot) {
        this(gateway, snapshot, Snapshot.ASSET);
    }

    Asset(Gateway gateway, Snapshot snapshot, String name) {
        this.gateway = gateway;
        driverName = (String) snapshot.configurations().get(name).get("driver.pid");
        channels = snapshot.channels(name);
    }

    Driver driver() {
        return gateway.part(Driver.class, driverName);
    }

    ChannelRecord read(String channel) throws Exception {
        Map<String, Object> config = channels.get(channel);
        ChannelRecord record =
                ChannelRecord.createReadRecord(channel, DataType.valueOf((String) config.get("+value.type")));
        record.setChannelConfig(config);
        driver().read(List.of(record));
        return record;
    }

    /** Waits until a channel reads without failure, and returns its value. */
    Object value(String channel) {
        return await(channel + " has a value")
                .until(() -> read(channel), record -> record.getChannelStatus().getChannelFlag() == ChannelFlag.SUCCESS)
                .getValue()
                .getValue();
    }

    void write(String channel, String text) throws Exception {
        ChannelRecord record = ChannelRecord.createWriteRecord(channel, TypedValues.newStringValue(text));
        record.setChannelConfig(channels.get(channel));
        driver().write(List.of(record));
        assertThat(record.getChannelStatus().getChannelFlag()).as("%s", record).isEqualTo(ChannelFlag.SUCCESS);
    }

    void awaitFailure(String channel, String reason) {
        await(channel + " fails")
                .untilAsserted(() -> assertThat(read(channel).getChannelStatus().getExceptionMessage())
                        .contains(reason));
    }

    /** Returns a list that grows by each successful record of a channel's listener. */
    List<ChannelRecord> listen(String channel) throws Exception {
        List<ChannelRecord> heard = new CopyOnWriteArrayList<>();
        driver().registerChannelListener(channels.get(channel), event -> {
            if (event.getChannelRecord().getChannelStatus().getChannelFlag() == ChannelFlag.SUCCESS) {
                heard.add(event.getChannelRecord());
            }
        });
        return heard;
    }
}
