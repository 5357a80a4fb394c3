package io.bmi160.itests.broker;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Properties;

/** Moquette in the test's process. It takes any login and messages of 8092 bytes, and forgets all at a restart. */
final class Moquette extends FleetBroker {
    private Server server;

    Moquette(Path folder) throws IOException {
        super(folder, false, false);
    }

    @Override
    void start() throws IOException {
        Properties settings = new Properties();
        settings.put("host", "127.0.0.1");
        settings.put("port", String.valueOf(gatewayPort));
        settings.put("websocket_port", "disabled");
        settings.put("telemetry_enabled", "false");
        settings.put("persistence_enabled", "false");
        settings.put("data_path", folder.resolve("moquette").toString());
        server = new Server();
        server.startServer(new MemoryConfig(settings));
    }

    @Override
    void stop() {
        server.stopServer();
    }
}
