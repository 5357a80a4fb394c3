package io.bmi160.runtime.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EventHistoryTest {
    private final Listeners<SensorEventListener, Event> listeners = Listeners.ofEvents("imu0");

    private record Subscriber(Optional<String> subscriptionName, List<SensorEvent> heard)
            implements SensorEventListener {
        @Override
        public void onEvent(SensorEvent event) {
            heard.add(event);
        }
    }

    @AfterEach
    void close() {
        listeners.close();
    }

    private void publish(String type) {
        listeners.publish(new Event("imu0", type, 0, 0, 0, Map.of()));
    }

    private List<SensorEvent> visit(String name, String meanwhile) throws InterruptedException {
        Subscriber subscriber = new Subscriber(Optional.ofNullable(name), new CopyOnWriteArrayList<>());
        listeners.add(subscriber);
        publish(meanwhile);
        assertThat(listeners.awaitIdle(TimeUnit.MINUTES.toNanos(1))).isTrue();
        listeners.remove(subscriber);
        return subscriber.heard;
    }

    @Test
    void aNamedListenerGetsEachEventOnceWheneverItComesAndAnyOtherOnlyTheNewOnes() throws InterruptedException {
        publish("a");
        assertThat(visit("cloud", "b")).extracting(SensorEvent::type).containsExactly("a", "b");
        assertThat(visit(null, "c")).extracting(SensorEvent::type).containsExactly("c");
        assertThat(visit("cloud", "d")).extracting(SensorEvent::type).containsExactly("c", "d");
    }

    @Test
    void whatIsNotKeptIsCountedAndASingleAlarmOutlastsManySteps() throws InterruptedException {
        publish("alarm");
        for (int i = 0; i < 1000; i++) {
            publish("step");
        }
        List<SensorEvent> heard = visit("cloud", "last");
        assertThat(heard.get(0).type()).isEqualTo("alarm");
        assertThat(heard).hasSize(EventHistory.MAX_EVENTS + 1);
        assertThat(heard.stream().mapToLong(event -> 1 + event.lostBefore()).sum())
                .isEqualTo(1002);
    }
}
