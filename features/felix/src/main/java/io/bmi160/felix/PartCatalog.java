package io.bmi160.felix;

import io.bmi160.api.Bmi160;
import io.bmi160.api.launch.PartTraits;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;

/** The parts that the bundles bring, with their {@link PartTraits}. The launcher knows only the three below by name. */
final class PartCatalog {
    /** A sensor needs one of two feeders. This one reads a chip. */
    static final String DRIVER = "driver";

    /** This one reads a recording. */
    static final String INPUT = "input";

    /** The bus that {@code --replay} and {@code --fast} stand for. */
    static final String SIMULATOR = "simulator";

    private final Map<String, Map<String, ?>> traitsByPart;

    PartCatalog(Map<String, Map<String, ?>> traitsByPart) {
        this.traitsByPart = traitsByPart;
    }

    /** Every part has a metatype file that is named after its PID. */
    static PartCatalog of(Bundle... bundles) {
        Map<String, Map<String, ?>> traits = new TreeMap<>();
        for (Bundle bundle : bundles) {
            Enumeration<URL> files = bundle.findEntries("OSGI-INF/metatype", PartSetup.PID_PREFIX + "*.xml", false);
            for (URL file : files == null ? Collections.<URL>emptyList() : Collections.list(files)) {
                traits.put(file.getPath().replaceAll(".*/io\\.bmi160\\.|\\.xml$", ""), Collections.emptyMap());
            }
            for (BundleCapability declared :
                    bundle.adapt(BundleRevision.class).getDeclaredCapabilities(PartTraits.NAMESPACE)) {
                traits.put(String.valueOf(declared.getAttributes().get("part")), declared.getAttributes());
            }
        }
        return new PartCatalog(traits);
    }

    /** Adds parts that have no traits. */
    PartCatalog with(Set<String> moreParts) {
        Map<String, Map<String, ?>> traits = new TreeMap<>(traitsByPart);
        moreParts.forEach(part -> traits.putIfAbsent(part, Collections.emptyMap()));
        return new PartCatalog(traits);
    }

    Set<String> names() {
        return traitsByPart.keySet();
    }

    boolean isBus(String part) {
        return trait(part, "bus").equals("true");
    }

    /** Returns whether it is the driver or a bus, in whose place {@code --input} puts a recording. */
    boolean leadsToChip(String part) {
        return part.equals(DRIVER) || isBus(part);
    }

    boolean servesAllSensors(String part) {
        return !identityKey(part).equals(Bmi160.SENSOR);
    }

    /** Returns the key that tells a part's configurations apart. */
    String identityKey(String part) {
        return identity(part)[0];
    }

    /** Returns that key's value in a configuration, or its default. */
    String identityIn(String part, Map<String, String> keys) {
        return PartSetup.word(keys, identityKey(part), identity(part)[1]);
    }

    private String[] identity(String part) {
        String declared = trait(part, "identity");
        return declared.isEmpty() ? new String[] {Bmi160.SENSOR, Bmi160.DEFAULT_SENSOR} : declared.split("=", 2);
    }

    private String trait(String part, String name) {
        Object value = traitsByPart.getOrDefault(part, Collections.emptyMap()).get(name);
        return value == null ? "" : value.toString();
    }
}
