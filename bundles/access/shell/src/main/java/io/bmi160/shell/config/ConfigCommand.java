package io.bmi160.shell.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Invocation;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** Prints the configurations in force. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ConfigCommand implements Command {
    private static final String PART = "PART";
    private static final CommandSpec SPEC = CommandSpec.of("config", "Show the configurations, without secrets")
            .withOptionalArgument(PART, "only this part, such as driver")
            .withEffect(Effect.LOOKS)
            .withRemoteUse();

    private final Container container;

    /** Called by Declarative Services. */
    @Activate
    public ConfigCommand(BundleContext context) {
        container = new Container(context);
    }

    @Override
    public CommandSpec spec() {
        return SPEC;
    }

    @Override
    public int run(Invocation invocation) throws CommandException, IOException {
        Inventory inventory = new Inventory(container);
        Optional<String> part = invocation.text(PART).map(Inventory::normalised);
        if (part.isPresent() && !inventory.partNames().contains(part.get())) {
            throw CommandException.wrongUsage("PART is one of: " + String.join(", ", inventory.partNames())
                    + ". To change a key, use config set PART.KEY=VALUE.");
        }
        Optional<String> sensor = inventory.checkedSensor(invocation.text(Inventory.SENSOR_OPTION));
        String separator = "";
        for (Instance instance : inventory.instances) {
            Optional<String> own = inventory.sensorOf(instance);
            if (part.map(instance.service.part()::equals).orElse(true)
                    && (!sensor.isPresent() || !own.isPresent() || sensor.equals(own))) {
                print(invocation, instance, own, separator);
                separator = "\n";
            }
        }
        if (separator.isEmpty()) {
            throw CommandException.failed("There is no configuration"
                    + part.map(name -> " of " + name).orElse("")
                    + sensor.map(name -> " for " + name).orElse("")
                    + ". The command config set PART.KEY=VALUE creates one.");
        }
        return DONE;
    }

    private void print(Invocation invocation, Instance instance, Optional<String> sensor, String separator) {
        ConfiguredPart part = instance.service;
        Map<String, String> keys = instance.shown();
        Optional<String> error = part.configurationError();
        SensorStatus status = container.sensors().get(part.sensor());
        // Only the running driver knows of rates that its bus cannot carry.
        if (part.part().equals(Container.DRIVER) && part.isConfigured() && status != null) {
            keys = status.settings();
            error = error.isPresent() ? error : status.configurationError();
        }
        if (!sensor.isPresent()) {
            keys.remove(Bmi160.SENSOR);
        }
        List<String> overridden =
                keys.keySet().stream().filter(instance::isOverridden).collect(Collectors.toList());
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("part", part.part());
        result.put("sensor", sensor);
        result.put("name", instance.name());
        result.put("source", instance.source().toString());
        result.put("keys", keys);
        result.put("overridden", overridden);
        result.put("error", error);

        StringBuilder text = new StringBuilder(separator + part.part());
        sensor.ifPresent(name -> text.append(" for ").append(name));
        text.append(" (").append(instance.source()).append(')');
        error.ifPresent(why -> text.append("\n  Refused: ")
                .append(why)
                .append(part.isConfigured() ? " The last good configuration is in force." : ""));
        keys.forEach((key, value) -> text.append("\n  ")
                .append((key + " = " + value).trim())
                .append(overridden.contains(key) ? "  (for this run only)" : ""));
        invocation.print(result, text.toString());
    }
}
