package io.bmi160.itests.compatibility;

import static io.bmi160.itests.compatibility.ApiText.children;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Tree.Data;
import aQute.bnd.service.diff.Type;
import io.bmi160.testkit.SimulatedSensor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public packages of today's jars, as bnd's differ sees them. */
final class BuiltApi {
    /** They are imported at the exact release, and promise nothing. */
    private static final String LIBRARIES =
            "io\\.bmi160\\.(support|kit|recording|runtime|driver|linux|api\\.(launch|text))(\\..*)?";

    private BuiltApi() {}

    static Path testkit() throws URISyntaxException {
        return Path.of(SimulatedSensor.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    static Map<String, Data> packages(Path jar) throws Exception {
        Map<String, Data> packages = new TreeMap<>();
        try (Analyzer analyzer = new Analyzer(new Jar(jar.toFile()))) {
            analyzer.addClasspath(Part.named("api").jar().toFile());
            children(new DiffPluginImpl().tree(analyzer).get("<api>").serialize())
                    .filter(found -> found.type == Type.PACKAGE && !found.name.matches(LIBRARIES))
                    .forEach(found -> packages.put(found.name, found));
        }
        for (Data found : packages.values()) {
            // A package's annotations only repeat its version.
            found.children = children(found)
                    .filter(child -> child.type != Type.ANNOTATED)
                    .toArray(Data[]::new);
            for (Data type : children(found)
                    .filter(child -> child.name.startsWith(found.name + "."))
                    .toList()) {
                Class<?> loaded = Class.forName(type.name, false, BuiltApi.class.getClassLoader());
                keepOurOwn(type, loaded);
                Stream.<Executable>concat(Stream.of(loaded.getDeclaredMethods()), Stream.of(loaded.getConstructors()))
                        .filter(method -> !method.isSynthetic())
                        .forEach(method -> addSourceTypes(type, method));
            }
        }
        return packages;
    }

    /** bnd also lists what a type inherits from the JDK, which differs from one JDK to the next. */
    private static void keepOurOwn(Data node, Class<?> type) {
        List<Class<?>> ours = withOurSupertypes(type).toList();
        Set<String> members = ours.stream()
                .flatMap(each -> Stream.<Member>concat(
                        Stream.of(each.getDeclaredMethods()), Stream.of(each.getDeclaredFields())))
                .map(Member::getName)
                .collect(Collectors.toSet());
        Set<String> interfaces = ours.stream()
                .flatMap(each -> Stream.of(each.getInterfaces()))
                .map(Class::getName)
                .collect(Collectors.toSet());
        node.children = children(node)
                .filter(child -> switch (child.type) {
                    case METHOD, FIELD ->
                        child.name.startsWith("<init>")
                                || members.contains(child.name.split("\\(", -1)[0]);
                    case IMPLEMENTS -> interfaces.contains(child.name);
                    default -> child.type != Type.CLASS_VERSION;
                })
                .toArray(Data[]::new);
    }

    /** bnd sees only what links. Type arguments and checked exceptions decide whether a user's source still compiles. */
    private static void addSourceTypes(Data type, Executable method) {
        String name = (method instanceof Method ? method.getName() : "<init>")
                + Stream.of(method.getParameterTypes())
                        .map(Class::getTypeName)
                        .collect(Collectors.joining(",", "(", ")"));
        String result = method.getAnnotatedReturnType().getType().getTypeName();
        String types = Stream.concat(
                        Stream.concat(
                                        Stream.of(result),
                                        Stream.of(method.getGenericParameterTypes())
                                                .map(found -> found.getTypeName()))
                                .filter(found -> found.contains("<")),
                        Stream.of(method.getExceptionTypes())
                                .map(thrown -> "throws " + thrown.getName())
                                .sorted())
                .collect(Collectors.joining("; "))
                .replaceAll("\\b[a-z][a-z0-9]*\\.", "");
        Data detail = new Data();
        detail.type = Type.PROPERTY;
        detail.name = types;
        detail.add = Delta.MAJOR;
        detail.rem = Delta.MAJOR;
        children(type)
                .filter(member -> !types.isEmpty() && member.name.equals(name))
                .forEach(member -> member.children =
                        Stream.concat(children(member), Stream.of(detail)).toArray(Data[]::new));
    }

    private static Stream<Class<?>> withOurSupertypes(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .filter(parent -> parent.getName().startsWith("io.bmi160."))
                        .flatMap(BuiltApi::withOurSupertypes));
    }
}
