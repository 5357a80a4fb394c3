package io.bmi160.felix.bundles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.namespace.ExecutionEnvironmentNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says why a bundle does not resolve. The framework names only the first cause, and no cure. */
final class UnmetRequirements {
    private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;

    private UnmetRequirements() {}

    /** Returns a cause and a cure for each requirement that no bundle meets. */
    static List<String> of(Bundle bundle, Bundle framework) {
        List<String> sentences = new ArrayList<>();
        for (BundleRequirement requirement : bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
            Map<String, String> directives = requirement.getDirectives();
            boolean isNeeded = directives
                            .getOrDefault(Constants.RESOLUTION_DIRECTIVE, Constants.RESOLUTION_MANDATORY)
                            .equals(Constants.RESOLUTION_MANDATORY)
                    && directives
                            .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, Constants.EFFECTIVE_RESOLVE)
                            .equals(Constants.EFFECTIVE_RESOLVE);
            if (isNeeded
                    && framework
                            .adapt(FrameworkWiring.class)
                            .findProviders(requirement)
                            .isEmpty()) {
                String filter = directives.getOrDefault(Constants.FILTER_DIRECTIVE, requirement.getNamespace());
                sentences.add(explain(requirement.getNamespace(), filter, framework));
            }
        }
        return sentences;
    }

    private static String explain(String namespace, String filter, Bundle framework) {
        if (namespace.equals(ExecutionEnvironmentNamespace.EXECUTION_ENVIRONMENT_NAMESPACE)) {
            return "It needs " + filter + ", and this is Java " + System.getProperty("java.specification.version")
                    + ". Compile it for this Java, or install a newer one.";
        }
        if (!namespace.equals(PACKAGE)) {
            return "It needs " + filter + ". Add the bundle that provides that to the folder.";
        }
        String name = filter.replaceFirst(".*?" + PACKAGE + "=([^)]*).*", "$1");
        Set<Object> versions = exportedVersions(name, framework);
        return versions.isEmpty()
                ? "It imports " + name + ", which no bundle exports. Add such a bundle to the folder."
                : "It imports " + filter + ", and the gateway has " + name + " at " + versions
                        + ". Build it against that version.";
    }

    private static Set<Object> exportedVersions(String name, Bundle framework) {
        Set<Object> versions = new TreeSet<>();
        for (Bundle other : framework.getBundleContext().getBundles()) {
            for (BundleCapability export : other.adapt(BundleRevision.class).getDeclaredCapabilities(PACKAGE)) {
                if (name.equals(export.getAttributes().get(PACKAGE))) {
                    versions.add(export.getAttributes().get(Constants.VERSION_ATTRIBUTE));
                }
            }
        }
        return versions;
    }
}
