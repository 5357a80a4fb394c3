package io.bmi160.packaging;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;

/**
 * Puts JNA on the class path of the one bundle that uses it. As a bundle of its own it would collide with another
 * package's copy, and with an import or export either package could be wired to the other's, and stopped with it.
 */
final class PrivateJna {
    static final String JNA = "com.sun.jna";
    static final String USER = "io.bmi160.linux";

    private static final String PATH = "jna.jar";

    private PrivateJna() {}

    static BundleJar embed(BundleJar jna, BundleJar user) throws IOException {
        return user.with(
                headers -> {
                    headers.putValue("Bundle-ClassPath", ".," + PATH);
                    for (String header : List.of("Import-Package", "DynamicImport-Package")) {
                        String others = withoutJna(user.clauses(header));
                        headers.remove(new Attributes.Name(header));
                        if (!others.isEmpty()) {
                            headers.putValue(header, others);
                        }
                    }
                },
                Map.of(PATH, jna.bytes()));
    }

    private static String withoutJna(List<String> imports) {
        return imports.stream().filter(clause -> !clause.startsWith(JNA)).collect(joining(","));
    }
}
