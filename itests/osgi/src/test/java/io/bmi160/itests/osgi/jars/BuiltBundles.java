package io.bmi160.itests.osgi.jars;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The jar of every module under {@code bundles}, as the list of what ships has brought it. */
final class BuiltBundles {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    private BuiltBundles() {}

    static List<Path> jars() throws Exception {
        List<Path> jars = new ArrayList<>();
        try (InputStream pom = Files.newInputStream(ROOT.resolve("bundles/pom.xml"))) {
            for (Element module : descendants(parseXml(pom), "module")) {
                Path folder = ROOT.resolve("bundles").resolve(module.getTextContent());
                if (folder.endsWith("kura-api")) {
                    continue; // It only serves the compiler and tests, and is never shipped.
                }
                Path jar = Path.of(System.getProperty("bundles.dir"), folder.getFileName() + ".jar");
                assertThat(jar)
                        .as("List %s in features/shipped/pom.xml", folder.getFileName())
                        .exists();
                jars.add(jar);
            }
        }
        assertThat(jars).isNotEmpty();
        return jars;
    }

    static Element parseXml(InputStream xml) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml)
                .getDocumentElement();
    }

    static List<Element> descendants(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
