package org.eclipse.kura.configuration;

import java.util.Map;
import java.util.Set;

/** The methods of Kura's service that {@code config set} calls, by name. */
public interface ConfigurationService {
    void createFactoryConfiguration(String factoryPid, String pid, Map<String, Object> properties, boolean takeSnapshot)
            throws Exception;

    void updateConfiguration(String pid, Map<String, Object> properties, boolean takeSnapshot) throws Exception;

    void deleteFactoryConfiguration(String pid, boolean takeSnapshot) throws Exception;

    long snapshot() throws Exception;

    Set<Long> getSnapshots();
}
