package io.bmi160.itests.kura;

import static io.bmi160.itests.kura.Gateway.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;
import org.osgi.framework.AllServiceListener;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationListener;

/** Kura's SCR throws if one thread withdraws a service while another takes down a component that uses it. */
public class StopOrderIT extends InKura {
    @Test
    public void aBundleStopsOnlyWhenEarlierDeletionsHaveBeenDelivered() throws Exception {
        gateway.install(Project.DP);
        Snapshot snapshot = Snapshot.read("simulator.xml");
        gateway.upload(snapshot);
        new Asset(gateway, snapshot).value("accel_z_mps2");
        Bundle driver = gateway.bundles("io.bmi160.driver").get(0);
        List<Integer> driverStates = new CopyOnWriteArrayList<>();
        AllServiceListener watcher = event -> {
            if (event.getType() == ServiceEvent.UNREGISTERING) {
                driverStates.add(driver.getState());
            }
        };
        context.addServiceListener(watcher, "(objectClass=io.bmi160.api.bus.BusConnector)");
        ConfigurationListener slow =
                event -> await("the driver is told to stop").until(() -> driver.getState() != Bundle.ACTIVE);
        ServiceRegistration<?> backlog = context.registerService(ConfigurationListener.class, slow, null);

        gateway.delete("bmi160-events");
        gateway.delete("bmi160-simulator");
        driver.stop();
        List<Integer> whenStopped = List.copyOf(driverStates);

        backlog.unregister();
        context.removeServiceListener(watcher);
        assertThat(whenStopped).containsExactly(Bundle.STOPPING);
    }
}
