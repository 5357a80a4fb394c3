package io.bmi160.kura.tamper;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bmi160.support.state.StateDirectory;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The flags by their detectors' names. They outlive the detectors, because Kura's roll-back deletes each detector and
 * creates it again, which must not clear a flag even while the disk fails.
 */
@Component(service = TamperLatches.class, immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class TamperLatches {
    private static final Logger LOG = LoggerFactory.getLogger(TamperLatches.class);
    private static final int LONGEST_PLAIN_NAME = 100;

    private final StateDirectory state;
    private final Map<String, TamperLatch> byName = new HashMap<>();

    /** Called by Declarative Services. */
    @Activate
    public TamperLatches(BundleContext context) {
        state = StateDirectory.of(context);
    }

    synchronized TamperLatch of(String detector) {
        return byName.computeIfAbsent(detector, name -> new TamperLatch(state, fileName(name)));
    }

    /** A detector's name is free text. A plain one stays as it is, and different ones stay different. */
    private static String fileName(String detector) {
        String plain = detector.substring(0, Math.min(detector.length(), LONGEST_PLAIN_NAME))
                .replaceAll("[^A-Za-z0-9._-]", "_");
        return "tamper." + plain
                + (plain.equals(detector) ? "" : "-" + UUID.nameUUIDFromBytes(detector.getBytes(UTF_8)));
    }

    @Deactivate
    synchronized void deactivate() {
        for (TamperLatch flag : byName.values()) {
            flag.saveIfNeeded();
            flag.problem().ifPresent(LOG::error);
        }
    }
}
