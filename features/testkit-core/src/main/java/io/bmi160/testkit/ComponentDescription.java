package io.bmi160.testkit;

import io.bmi160.kit.part.SensorPartComponent;
import io.bmi160.kit.part.SensorParts;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A Declarative Services component of an analysis or a chip feature, as its jar describes it. */
final class ComponentDescription {
    /** In the order in which they can be made: each part's list of sensors comes before what refers to it. */
    static final List<ComponentDescription> ON_CLASS_PATH = findAll();

    private static final String PID_PREFIX = "io.bmi160.";

    final Class<?> type;
    final List<Class<?>> services = new ArrayList<>();

    /** The word before its keys on the command line, if this is the component of a configuration. */
    final String part;

    /** That configuration's keys. */
    final List<String> keys = new ArrayList<>();

    private final List<Element> references;

    private ComponentDescription(URL manifest, String path) throws IOException, ClassNotFoundException {
        Document xml = parse(new URL(manifest, "../" + path));
        type = Class.forName(elements(xml, "implementation").get(0).getAttribute("class"));
        for (Element provided : elements(xml, "provide")) {
            services.add(Class.forName(provided.getAttribute("interface")));
        }
        references = elements(xml, "reference");
        String name = xml.getDocumentElement().getAttribute("name");
        part = name.replace(PID_PREFIX, "");
        if (isConfigured()) {
            elements(parse(new URL(manifest, "../OSGI-INF/metatype/" + name + ".xml")), "AD")
                    .forEach(key -> keys.add(key.getAttribute("id")));
        }
    }

    boolean isConfigured() {
        return SensorPartComponent.class.isAssignableFrom(type);
    }

    /** Makes the component, and binds the services that there are now. */
    Object create(ServiceRegistry registry) {
        try {
            Constructor<?> constructor = type.getConstructors()[0];
            Object component = constructor.newInstance(Stream.of(constructor.getParameterTypes())
                    .map(needed -> needed == BundleContext.class
                            ? registry.context
                            : registry.services(needed).get(0))
                    .toArray());
            for (Element reference : references) {
                if (reference.hasAttribute("bind")) {
                    bind(component, reference, registry);
                }
            }
            return component;
        } catch (ReflectiveOperationException | IndexOutOfBoundsException failure) {
            throw new IllegalStateException(type.getName() + " cannot run without a framework.", failure);
        }
    }

    private void bind(Object component, Element reference, ServiceRegistry registry)
            throws ReflectiveOperationException {
        Class<?> needed = Class.forName(reference.getAttribute("interface"));
        for (Object service : registry.services(needed)) {
            Method method = type.getDeclaredMethod(reference.getAttribute("bind"), needed);
            method.setAccessible(true);
            method.invoke(component, service);
        }
    }

    private static List<ComponentDescription> findAll() {
        List<ComponentDescription> all = new ArrayList<>();
        try {
            for (URL manifest : Collections.list(
                    ComponentDescription.class.getClassLoader().getResources("META-INF/MANIFEST.MF"))) {
                all.addAll(ofPartBundle(manifest));
            }
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException("Cannot read the parts on the class path.", failure);
        }
        all.sort(Comparator.comparing(found -> !SensorParts.class.isAssignableFrom(found.type)));
        return all;
    }

    /** Returns nothing for any other jar. */
    private static List<ComponentDescription> ofPartBundle(URL manifest) throws IOException, ClassNotFoundException {
        List<ComponentDescription> found = new ArrayList<>();
        try (InputStream in = manifest.openStream()) {
            Attributes headers = new Manifest(in).getMainAttributes();
            String paths = headers.getValue("Service-Component");
            String imports = String.valueOf(headers.getValue(Constants.IMPORT_PACKAGE));
            if (paths != null && imports.contains(SensorParts.class.getPackage().getName())) {
                for (String path : paths.split(",", -1)) {
                    found.add(new ComponentDescription(manifest, path.trim()));
                }
            }
        } catch (NoClassDefFoundError needsItsContainer) {
            // Such as the bundle for Kura, which is no part that runs for a sensor.
            return Collections.emptyList();
        }
        return found.stream().anyMatch(ComponentDescription::isConfigured) ? found : Collections.emptyList();
    }

    private static Document parse(URL file) throws IOException {
        try (InputStream in = file.openStream()) {
            return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in);
        } catch (ParserConfigurationException | SAXException failure) {
            throw new IOException("Cannot read " + file, failure);
        }
    }

    private static List<Element> elements(Document xml, String tag) {
        NodeList nodes = xml.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(index -> (Element) nodes.item(index))
                .collect(Collectors.toList());
    }
}
