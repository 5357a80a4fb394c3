package io.bmi160.mqtt.client;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.launch.RemoteClient;
import io.bmi160.mqtt.broker.Access;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** What the launcher calls for {@code --via}. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ViaComponent implements RemoteClient {
    @Override
    public int run(String url, List<String> words, CommandConsole console) throws CommandException, IOException {
        Target target = new Target(url);
        ViaOptions options = new ViaOptions(words);
        Access access = Credentials.access(target.address, options.credentialsFile, System.getenv(), console);
        try (Broker broker = new ClientConnection(target, access)) {
            return new Via(target, options, broker, console, Paths.get("")).run();
        }
    }
}
