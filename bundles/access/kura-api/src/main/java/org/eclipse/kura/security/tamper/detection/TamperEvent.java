package org.eclipse.kura.security.tamper.detection;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.osgi.service.event.Event;

public class TamperEvent extends Event {
    public static final String TAMPER_EVENT_TOPIC =
            "org/eclipse/kura/security/tamper/detection/TamperEvent/TAMPER_STATUS_CHANGED";
    public static final String TAMPER_STATUS_PROPERTY_KEY = "tamper.status";
    public static final String SENDER_PID_PROPERTY_KEY = "sender.pid";

    public TamperEvent(String senderPid, TamperStatus status) {
        super(TAMPER_EVENT_TOPIC, properties(senderPid, status));
    }

    public String getSenderPid() {
        return (String) getProperty(SENDER_PID_PROPERTY_KEY);
    }

    public TamperStatus getTamperStatus() {
        return (TamperStatus) getProperty(TAMPER_STATUS_PROPERTY_KEY);
    }

    private static Map<String, Object> properties(String senderPid, TamperStatus status) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(SENDER_PID_PROPERTY_KEY, requireNonNull(senderPid, "senderPid"));
        properties.put(TAMPER_STATUS_PROPERTY_KEY, requireNonNull(status, "status"));
        return properties;
    }
}
