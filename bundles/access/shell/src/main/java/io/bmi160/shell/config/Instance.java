package io.bmi160.shell.config;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.support.config.PartComponent;
import io.bmi160.support.config.PartConfig;
import io.bmi160.support.config.Source;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** One configuration of a part, as its service shows it at one moment. */
final class Instance {
    private static final Pattern NUMBER_OR_FLAG = Pattern.compile("(?i)[-+]?[\\d.]{1,9}|true|false");
    private static final Pattern SECRET_KEY = Pattern.compile("pass|pwd|token|secret|key|pin|code|auth|cred");

    final ConfiguredPart service;
    /** The service's properties in their own types, under lower-case keys. */
    final Map<String, Object> storedValues = new TreeMap<>();

    private final Map<String, String> properties = new TreeMap<>();

    Instance(ConfiguredPart service, ServiceReference<?> reference) {
        this.service = service;
        for (String key : reference.getPropertyKeys()) {
            storedValues.put(key.toLowerCase(Locale.ROOT), reference.getProperty(key));
        }
        storedValues.forEach((key, value) -> properties.put(key, String.valueOf(value)));
    }

    String pid() {
        return properties.getOrDefault(Constants.SERVICE_PID, "");
    }

    /** A file that is ignored has a service, but nothing in ConfigAdmin. */
    boolean isInConfigAdmin() {
        return !pid().isEmpty();
    }

    Optional<String> kuraName() {
        return Optional.ofNullable(properties.get(Source.KURA_PID));
    }

    Source source() {
        return Source.of(properties);
    }

    /** Returns what tells it from the part's other configurations: its name in Kura, or the NAME of its file or PID. */
    String name() {
        String fromFile = source().path()
                .map(file -> String.valueOf(file.getFileName()).replaceAll("^[^-]*-|\\.(cfg|config|cfg\\.json)$", ""))
                .orElse(pid().substring(pid().indexOf('~') + 1));
        return kuraName().orElse(fromFile);
    }

    /** Returns nothing for a part that is not made from the kit, and so cannot judge a change beforehand. */
    Optional<PartConfig<?>> config() {
        return service instanceof PartComponent ? Optional.of(((PartComponent<?>) service).config) : Optional.empty();
    }

    /** Returns the newest configuration as it was typed, refused or not, with its secret. */
    Map<String, String> offered() {
        return config().map(PartConfig::offered).orElse(properties);
    }

    /** Returns the keys in force. Where the part does not tell them, any text may be a secret. */
    Map<String, String> shown() {
        Map<String, String> shown = new LinkedHashMap<>(service.settings());
        if (shown.isEmpty() && !config().isPresent() && service.isConfigured()) {
            properties.forEach((key, value) -> {
                boolean isHarmless = key.equals(Bmi160.SENSOR)
                        || (NUMBER_OR_FLAG.matcher(value).matches()
                                && !SECRET_KEY.matcher(key).find());
                if (!isContainerKey(key)) {
                    shown.put(key, isHarmless ? value : "(hidden)");
                }
            });
        }
        return shown;
    }

    static boolean isContainerKey(String key) {
        return key.matches("(service|component|felix|kura|karaf|osgi|org|io)\\..*|.*\\.(target|minimum)|objectclass");
    }

    boolean isOverridden(String key) {
        return Arrays.asList(properties
                        .getOrDefault(ConfiguredPart.OVERRIDDEN_KEYS, "")
                        .split(",", -1))
                .contains(key);
    }
}
