package io.bmi160.itests.compatibility;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.w3c.dom.Element;

/** The metatype of the built bundles. */
final class Forms {
    private Forms() {}

    static Map<String, List<Element>> fieldsByPid() throws Exception {
        Map<String, List<Element>> fields = new TreeMap<>();
        for (Part part : Part.ALL) {
            fields.putAll(part.fieldsByPid());
        }
        return fields;
    }
}
