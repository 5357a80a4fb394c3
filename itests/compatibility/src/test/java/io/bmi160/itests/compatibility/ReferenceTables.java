package io.bmi160.itests.compatibility;

import static java.util.stream.Collectors.joining;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.Parameter;
import io.bmi160.api.reading.ReadingSpec;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.w3c.dom.Element;

/** What the bundles declare, as Markdown. */
final class ReferenceTables {
    private ReferenceTables() {}

    static String keys(List<Element> fields) {
        return table(
                List.of("Key", "Default", "Allowed", "Meaning"),
                fields,
                field -> List.of(
                        code(field.getAttribute("id")),
                        code(defaultOf(field)),
                        allowed(field),
                        prose(field.getAttribute("description"))));
    }

    static String readings(List<ReadingSpec> specs) {
        return table(
                List.of("Reading", "Kind", "Unit", "Meaning"),
                specs,
                spec -> List.of(
                        code(spec.name()),
                        spec.kind().name().toLowerCase(Locale.ROOT),
                        prose(spec.unit()),
                        sentence(spec.summary())));
    }

    static String commands(List<CommandSpec> specs) {
        return specs.stream().map(ReferenceTables::command).collect(joining("\n"));
    }

    /** The links lead from the folder of the page that shows the table. */
    static String parts(List<Part> parts, Path from) {
        return table(
                List.of("Part", "Group", "What it is"),
                parts,
                part -> List.of(
                        "[" + code(part.name()) + "]("
                                + from.relativize(part.page()).toString().replace(File.separatorChar, '/') + ")",
                        part.folder().getParent().getFileName().toString(),
                        prose(ClassPath.header(part.jar(), Constants.BUNDLE_DESCRIPTION))));
    }

    private static String command(CommandSpec spec) {
        String usage = Stream.concat(
                        Stream.of(spec.name()), spec.parameters().stream().map(ReferenceTables::usage))
                .collect(joining(" "));
        String head = "**" + code(usage) + "**\n\n" + sentence(spec.summary()) + " It " + effect(spec.effect())
                + (spec.isRemoteSafe() ? ", and can be allowed remotely.\n" : ", and runs only locally.\n");
        if (spec.parameters().isEmpty()) {
            return head;
        }
        return head + "\n"
                + table(
                        List.of("Parameter", "Meaning"),
                        spec.parameters(),
                        parameter -> List.of(
                                code(parameter.usage()),
                                sentence(parameter.summary())
                                        + (parameter.effect().compareTo(spec.effect()) > 0
                                                ? " This form " + effect(parameter.effect()) + "."
                                                : "")));
    }

    static String usage(Parameter parameter) {
        return parameter.kind() == Parameter.Kind.ARGUMENT ? parameter.usage() : "[" + parameter.usage() + "]";
    }

    private static String effect(Effect effect) {
        return switch (effect) {
            case LOOKS -> "changes nothing";
            case PAUSES -> "pauses the samples";
            case CHANGES -> "can change the chip, stored state or a file";
        };
    }

    private static String defaultOf(Element field) {
        // The metatype escapes commas, since they would separate several values.
        String value = field.getAttribute("default").replaceAll("\\\\(.)", "$1");
        return field.getAttribute("type").matches("Double|Float") ? plain(value) : value;
    }

    private static String allowed(Element field) {
        List<Element> options = Xml.descendants(field, "Option");
        String min = code(plain(field.getAttribute("min")));
        String max = code(plain(field.getAttribute("max")));
        if (!options.isEmpty()) {
            return options.stream()
                    .map(option -> code(option.getAttribute("value")))
                    .collect(joining(", "));
        }
        if (!min.isEmpty() || !max.isEmpty()) {
            return min.isEmpty() ? "Up to " + max : max.isEmpty() ? min + " or more" : min + " to " + max;
        }
        return switch (field.getAttribute("type")) {
            case "Boolean" -> "`true`, `false`";
            case "String" -> "Text";
            case "Password" -> "A secret";
            default -> "A number";
        };
    }

    private static String plain(String number) {
        return number.isEmpty()
                ? ""
                : new BigDecimal(number).stripTrailingZeros().toPlainString();
    }

    private static <T> String table(List<String> header, List<T> rows, Function<T, List<String>> cells) {
        return Stream.concat(
                        Stream.of(header, header.stream().map(title -> "---").toList()),
                        rows.stream().map(cells))
                .map(row -> row.stream().map(cell -> cell.replace("|", "\\|")).collect(joining(" | ", "| ", " |\n")))
                .collect(joining());
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }

    /** A summary is written for {@code help}, which needs no capital and no full stop. */
    private static String sentence(String summary) {
        return prose(summary.substring(0, 1).toUpperCase(Locale.ROOT) + summary.substring(1))
                + (summary.endsWith(".") ? "" : ".");
    }

    /** The bundles' texts are plain, so nothing in them may be taken for markup. */
    private static String prose(String text) {
        return text.replaceAll("[\\\\*<`\\[]|\\b_|_\\b", "\\\\$0").replaceAll("\\s+", " ");
    }
}
