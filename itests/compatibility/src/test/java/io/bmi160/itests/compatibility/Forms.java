package io.bmi160.itests.compatibility;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.w3c.dom.Element;

/** The metatype of the built bundles. */
final class Forms {
    private Forms() {}

    static Map<String, List<Element>> fieldsByPid() throws Exception {
        Map<String, List<Element>> fields = new TreeMap<>();
        for (Path jar : ClassPath.shippedBundles()) {
            try (JarFile file = new JarFile(jar.toFile())) {
                for (JarEntry entry : file.stream()
                        .filter(found -> found.getName().matches("OSGI-INF/metatype/.*\\.xml"))
                        .toList()) {
                    for (Element form : Xml.descendants(Xml.parse(file.getInputStream(entry)), "OCD")) {
                        fields.put(form.getAttribute("id"), Xml.descendants(form, "AD"));
                    }
                }
            }
        }
        return fields;
    }
}
