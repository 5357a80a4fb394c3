package io.bmi160.itests.kura.files;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.itests.kura.Packages;
import io.bmi160.itests.kura.Snapshot;
import io.bmi160.itests.kura.files.Traffic.Flow;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.w3c.dom.Element;

/** Each snapshot with its graph, against the rules of Kura's data service and of Sparkplug. */
@RunWith(Parameterized.class)
public class TrafficIT {
    /** The data service as Kura ships it. Its store also counts what it has sent and not yet purged. */
    private static final double MOST_PER_SECOND = 1;

    private static final int STORE_CAPACITY = 1000;
    private static final int LONGEST_STAY_SECONDS = 900 + 60;
    /** The gyroscope's highest rate. */
    private static final double MOST_ROWS_PER_SECOND = 3200;

    private static final String TIMER = "bmi160-timer";
    private static final String CONDITION = "event.vibration.condition";

    private final Snapshot gateway;
    private final List<Flow> flows;

    public TrafficIT(String parts, String graph) throws Exception {
        gateway = Snapshot.read(parts).thenUpload(Snapshot.read(graph));
        flows = Traffic.of(gateway);
    }

    @Parameterized.Parameters(name = "{0}")
    public static String[][] files() {
        return new String[][] {
            {"simulator.xml", "replace-graph.xml"},
            {"i2c.xml", "replace-graph.xml"},
            {"pump.xml", "replace-graph-pump.xml"},
            {"simulated-pump.xml", "replace-graph-pump.xml"}
        };
    }

    @Test
    public void theReadingsArePublishedRegularlyAndAtEachEvent() {
        assertThat(flows)
                .filteredOn(flow -> flow.readings().contains("state"))
                .extracting(Flow::cause)
                .contains(TIMER)
                .anyMatch(cause -> cause.startsWith("event."));
    }

    /** Commands are left out, since a person starts them. A condition lasts for the monitor's {@code hold.s} at least. */
    @Test
    public void thereIsRoomForAnEmitterWithItsDefaultsAtTheHighestRate() throws Exception {
        Map<String, Element> form = Packages.form("io.bmi160.kura.emitter");
        double envelopesPerSecond = Math.max(
                1000 / Double.parseDouble(form.get("envelope.interval.ms").getAttribute("default")),
                MOST_ROWS_PER_SECOND
                        / Double.parseDouble(form.get("envelope.max.rows").getAttribute("default")));
        double perSecond =
                form.get("format").getAttribute("default").equals("csv") ? envelopesPerSecond : MOST_ROWS_PER_SECOND;
        for (Flow flow : flows) {
            if (flow.priority() >= 5 && !flow.cause().startsWith("command")) {
                perSecond += flow.cause().equals(CONDITION)
                        ? 1 / (Double) gateway.parts().get("bmi160-vibration").get("hold.s")
                        : flow.perSecond();
            }
        }

        assertThat(perSecond).isLessThan(MOST_PER_SECOND);
        assertThat(perSecond * LONGEST_STAY_SECONDS).isLessThan(STORE_CAPACITY);
    }

    /** A full store takes the priorities 0 and 1 without limit, so nothing regular may have them. */
    @Test
    public void alarmsAndNothingElsePassAFullStore() {
        assertThat(flows)
                .filteredOn(flow -> flow.priority() <= 1)
                .allMatch(flow -> flow.cloud().get("qos").equals(1))
                .extracting(Flow::cause)
                .containsExactlyElementsOf(
                        gateway.namesOf("io.bmi160.vibration").isEmpty()
                                ? List.of()
                                : List.of(CONDITION, "alarms.list"));
    }

    @Test
    public void theResultOfACommandIsSentOnceWhenItEnds() {
        for (String asset : gateway.namesOf(Snapshot.ASSET_FACTORY)) {
            gateway.channels(asset).values().stream()
                    .map(channel -> (String) channel.get("reading"))
                    .filter(reading -> reading.startsWith("command") || reading.equals("file"))
                    .forEach(command -> assertThat(flows)
                            .filteredOn(flow -> flow.readings().contains(command))
                            .extracting(Flow::cause)
                            .containsExactly(command));
        }
    }

    /** A Sparkplug device sends a birth in place of data whenever the names differ from its last message's. */
    @Test
    public void eachPublisherAlwaysGetsTheSameNames() {
        assertThat(flows.stream().collect(groupingBy(Flow::publisher, mapping(Flow::readings, toSet()))))
                .isNotEmpty()
                .allSatisfy((publisher, sets) -> assertThat(sets).as(publisher).hasSize(1));
    }

    @Test
    public void aPropertyThatIsMadeTheBodyIsNotSentAsAMetricToo() {
        assertThat(flows)
                .allSatisfy(flow -> assertThat(gateway.configurations().get(flow.publisher()))
                        .containsEntry("remove.body.from.metrics", true));
    }
}
