package io.bmi160.itests.osgi;

import static io.bmi160.itests.osgi.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.event.SensorEventListener;
import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.shock.Capture;
import io.bmi160.shock.ShockRecorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.After;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.osgi.framework.Bundle;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventHandler;

/** The shock recorder as a bundle. */
public class ShockIT extends InFramework {
    private static final String PID = "io.bmi160.shock";

    @After
    public void removeTheBundle() throws Exception {
        gateway.bundle(PID).uninstall();
    }

    @Test
    public void capturesReachServicesAndEventAdminAndOutliveReconfigurationAndStop() throws Exception {
        context.installBundle(BundleFiles.url("org.apache.felix.eventadmin")).start();
        Bundle bundle = context.installBundle(BundleFiles.url("shock"));
        bundle.start();
        List<Object> announced = new CopyOnWriteArrayList<>();
        context.registerService(
                EventHandler.class.getName(),
                new Handler(announced),
                Gateway.dictionary(Map.of("event.topics", "io/bmi160/event/SHOCK_CAPTURE")));
        gateway.configure(PID, "imu0", "before.s=0", "after.s=20", "longest.s=20");
        gateway.startSensor("imu0");
        Recorder samples = gateway.listen(Map.of());
        ShockRecorder recorder = await("the recorder is armed")
                .until(
                        () -> gateway.services(ShockRecorder.class),
                        found -> found.size() == 1 && found.get(0).problem().isEmpty())
                .get(0);
        samples.awaitSamples("imu0", 100, 10);

        recorder.trigger();
        samples.awaitSamples("imu0", 100, 50);
        gateway.configure(PID, "imu0", "before.s=0", "after.s=0.1");
        await("the open capture is announced").until(() -> announced.size() == 1);
        assertThat(type("imu:shock --trigger")).contains("trigger=command", "doubtful=false", "-000002-");
        await("the second is announced").until(() -> announced.size() == 2);

        List<Capture> stored = recorder.stored();
        assertThat(stored.get(0).cutShort().orElseThrow().name()).isEqualTo("RECONFIGURATION");
        assertThat(stored.get(1).afterSeconds()).isBetween(0.08, 0.1);
        assertThat(announced.get(1))
                .isEqualTo(stored.get(1).file().orElseThrow().toString());

        recorder.trigger();
        samples.awaitSamples("imu0", 100, 50);
        bundle.stop();
        bundle.start();
        List<StoredFile> files = await("the part is back")
                .until(() -> gateway.services(FileSource.class).get(0).files("imu0"), found -> !found.isEmpty());
        assertThat(files).hasSize(3);
    }

    private void openCapture() throws Exception {
        gateway.startSensor("imu0");
        Recorder samples = gateway.listen(Map.of());
        ShockRecorder recorder = await("the recorder is armed")
                .until(
                        () -> gateway.services(ShockRecorder.class),
                        found -> found.size() == 1 && found.get(0).problem().isEmpty())
                .get(0);
        samples.awaitSamples("imu0", 100, 10);
        recorder.trigger();
        samples.awaitSamples("imu0", 100, 50);
    }

    @Test
    @Category(Thorough.class)
    public void aCaptureThatIsOpenWhenTheDriverOrItsBusGoesIsStoredAndAnnounced() throws Exception {
        context.installBundle(BundleFiles.url("shock")).start();
        List<SensorEvent> events = new CopyOnWriteArrayList<>();
        context.registerService(SensorEventListener.class, events::add, Gateway.dictionary(Map.of()));
        gateway.configure(PID, "imu0", "before.s=0", "after.s=20", "longest.s=20");
        for (String leaving : List.of(Gateway.DRIVER, Gateway.SIMULATOR)) {
            openCapture();
            gateway.delete(leaving, "imu0");

            await("the capture is announced").until(() -> !events.isEmpty());
            SensorEvent event = events.remove(0);
            assertThat(event.type()).isEqualTo(ShockRecorder.CAPTURE_EVENT);
            assertThat(event.details())
                    .containsEntry("cut.short", leaving.equals(Gateway.DRIVER) ? "SHUTDOWN" : "OUTAGE");
            assertThat(Path.of((String) event.details().get("file"))).exists();
        }
    }

    @Test
    @Category(Thorough.class)
    public void aSensorsFirstEventReachesEventAdminThoughItComesAsTheDriverIsRenamedOrGoes() throws Exception {
        context.installBundle(BundleFiles.url("org.apache.felix.eventadmin")).start();
        context.installBundle(BundleFiles.url("shock")).start();
        List<Object> announced = new CopyOnWriteArrayList<>();
        context.registerService(
                EventHandler.class.getName(),
                new Handler(announced),
                Gateway.dictionary(
                        Map.of("event.topics", "io/bmi160/event/SHOCK_CAPTURE", "event.filter", "(sensor=imu0)")));
        gateway.configure(PID, "imu0", "before.s=0", "after.s=20", "longest.s=20");

        openCapture();
        gateway.configure(Gateway.DRIVER, "imu0", "sensor=other");
        await("the first is announced").until(() -> announced.size() == 1);
        openCapture();
        gateway.delete(Gateway.DRIVER, "imu0");
        await("the second is announced").until(() -> announced.size() == 2);
    }

    /** A class of its own, since its types resolve only once EventAdmin is there. */
    private static final class Handler implements EventHandler {
        private final List<Object> files;

        Handler(List<Object> files) {
            this.files = files;
        }

        @Override
        public void handleEvent(Event event) {
            files.add(event.getProperty("file"));
        }
    }
}
