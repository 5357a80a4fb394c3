package io.bmi160.kura.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Toption;
import org.eclipse.kura.core.configuration.metatype.Tscalar;

/** Our columns of an asset's table of channels. */
final class ChannelForm {
    private ChannelForm() {}

    /** Kura casts each entry to its own {@code Tad}. */
    static List<Tad> fields(Collection<String> readings) {
        Tad reading = field(
                ChannelSettings.READING,
                Tscalar.STRING,
                "state",
                "What the channel reads, or the command that it runs");
        for (String name : readings) {
            Toption option = new Toption();
            option.setLabel(name);
            option.setValue(name);
            reading.setOption(option);
        }
        Tad interval = field(
                ChannelSettings.INTERVAL,
                Tscalar.INTEGER,
                ChannelSettings.DEFAULT_INTERVAL_MILLIS,
                "With listen on: the shortest time between two messages");
        interval.setMin(String.valueOf(ChannelSettings.SHORTEST_INTERVAL_MILLIS));
        interval.setMax(String.valueOf(ChannelSettings.LONGEST_INTERVAL_MILLIS));
        Tad onChange = field(
                ChannelSettings.ON_CHANGE,
                Tscalar.BOOLEAN,
                false,
                "With listen on: send only a value that has changed");
        Tad deadband = field(
                ChannelSettings.DEADBAND,
                Tscalar.DOUBLE,
                0.0,
                "On change: by how much a number must differ from the last one sent");
        deadband.setMin("0");
        return new ArrayList<>(Arrays.asList(reading, interval, onChange, deadband));
    }

    private static Tad field(String id, Tscalar type, Object defaultValue, String description) {
        Tad field = new Tad();
        field.setId(id);
        field.setName(id);
        field.setType(type);
        field.setRequired(true);
        field.setDefault(defaultValue.toString());
        field.setDescription(description);
        return field;
    }
}
