package io.bmi160.itests.compatibility;

import static io.bmi160.itests.compatibility.ApiText.children;

import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Tree.Data;
import aQute.bnd.service.diff.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** bnd's tree of a package as text to review: indented by depth, with a member's details on its line. */
final class ApiText {
    private static final String INDENT = "  ";
    private static final String DETAIL = " | ";

    private ApiText() {}

    static List<String> format(Data node) {
        List<String> lines = new ArrayList<>();
        if (node.type != Type.PACKAGE
                && children(node).allMatch(child -> children(child).findAny().isEmpty())
                && node.type != Type.CLASS
                && node.type != Type.INTERFACE
                && node.type != Type.ENUM) {
            lines.add(children(node).map(ApiText::label).reduce(label(node), (line, detail) -> line + DETAIL + detail));
        } else {
            lines.add(label(node));
            children(node).forEach(child -> format(child).forEach(line -> lines.add(INDENT + line)));
        }
        return lines;
    }

    /** Whatever is recorded counts as promised, so that removing any of it is a major change. */
    static Data parse(List<String> lines) {
        return parse(new ArrayDeque<>(lines), "");
    }

    static Stream<Data> children(Data node) {
        return node.children == null ? Stream.empty() : Stream.of(node.children);
    }

    private static Data parse(Deque<String> lines, String indent) {
        List<Data> onLine = Stream.of(lines.remove().strip().split(" \\| "))
                .map(ApiText::node)
                .toList();
        List<Data> children = new ArrayList<>(onLine.subList(1, onLine.size()));
        while (!lines.isEmpty() && lines.element().startsWith(indent + INDENT)) {
            children.add(parse(lines, indent + INDENT));
        }
        onLine.get(0).children = children.toArray(Data[]::new);
        return onLine.get(0);
    }

    private static String label(Data node) {
        return node.type.name().toLowerCase(Locale.ROOT) + " " + node.name;
    }

    private static Data node(String label) {
        String[] typeAndName = label.split(" ", 2);
        Data node = new Data();
        node.type = Type.valueOf(typeAndName[0].toUpperCase(Locale.ROOT));
        node.name = typeAndName[1];
        node.add = Delta.MINOR;
        node.rem = node.type == Type.VERSION ? Delta.IGNORED : Delta.MAJOR;
        return node;
    }
}
