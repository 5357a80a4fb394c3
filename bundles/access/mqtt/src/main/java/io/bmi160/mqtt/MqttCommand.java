package io.bmi160.mqtt;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import io.bmi160.kit.result.MissingPart;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Prints how each configuration fares, and fails if one has a problem. */
@Component(immediate = true, configurationPolicy = ConfigurationPolicy.IGNORE)
public final class MqttCommand implements Command {
    private static final CommandSpec SPEC = CommandSpec.of("mqtt", "Show the connection to the broker")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    /** Reaching the port, TLS and the login have ten seconds each. */
    private static final long FIRST_ATTEMPT_NANOS = TimeUnit.SECONDS.toNanos(35);

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<MqttComponent> parts = new CopyOnWriteArrayList<>();

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, InterruptedException {
        if (parts.isEmpty()) {
            throw CommandException.failed(MissingPart.explain(
                    MqttSettings.PID,
                    null,
                    "There is no broker. Add a configuration of " + MqttSettings.PID + " with its url."));
        }
        parts.forEach(MqttComponent::check);
        boolean isWell = true;
        for (MqttComponent part : parts) {
            Health health = part.shared.health;
            health.awaitFirstAttempt(FIRST_ATTEMPT_NANOS);
            Optional<MqttSettings> settings = part.shared.settings.get();
            Optional<String> noTrend = settings.filter(MqttSettings::sendsTrend)
                    .flatMap(inForce -> TrendFeed.missing(part.shared, inForce));
            String problem = Health.joined(
                            health.problem(),
                            noTrend.filter(why -> settings.get().asksForTrend()
                                            && !health.problem().contains(why))
                                    .orElse(""),
                            part.shared.commands.problem().orElse(""),
                            part.unknownReadings(),
                            part.configurationError().orElse(""))
                    .orElse("");
            Map<String, Object> result = new LinkedHashMap<>();
            result.put("name", settings.map(inForce -> inForce.name));
            result.put("url", settings.map(inForce -> inForce.access.address).map(String::valueOf));
            result.put("client_id", health.clientId);
            result.put("topic", health.topic);
            result.put("connected", health.isConnected());
            result.put("queued", health.queued());
            result.put("dropped", health.dropped());
            result.put(
                    "trend",
                    noTrend.orElse(settings.filter(MqttSettings::sendsTrend).isPresent() ? "on" : "off"));
            result.put("problem", problem.isEmpty() ? Optional.empty() : problem);
            invocation.print(result);
            isWell &= problem.isEmpty();
        }
        return isWell ? DONE : FAILED;
    }
}
