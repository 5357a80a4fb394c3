package io.bmi160.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows every relative link of the repository's Markdown files. */
class ManualLinksTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern NOT_SOURCE = Pattern.compile("\\..*|target|node_modules|cache|releases");

    @Test
    void everyLinkLeadsToAFileAndEveryAnchorToAHeading() throws IOException {
        assertThat(pagesIn(ROOT.toFile())).contains(ROOT.resolve("docs/README.md"));
        assertThat(brokenLinks(ROOT)).isEmpty();
    }

    @Test
    void findsAMissingFileAndAMissingHeading(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("page.md"), """
                # The `io.bmi160.i2c` keys
                [a](page.md#the-iobmi160i2c-keys) [b](https://example.org) [c](gone.md) [d](#comment)
                ```sh
                # comment
                ```
                """);

        assertThat(brokenLinks(folder)).containsExactly("page.md: gone.md", "page.md: #comment");
    }

    private static List<String> brokenLinks(Path root) throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pagesIn(root.toFile()).toList()) {
            for (String link : matches(RELATIVE_LINK, page)) {
                String[] fileAndAnchor = link.split("#", 2);
                Path target = fileAndAnchor[0].isEmpty() ? page : page.resolveSibling(fileAndAnchor[0]);
                if (!Files.exists(target)
                        || (fileAndAnchor.length > 1 && !anchors(target).contains(fileAndAnchor[1]))) {
                    broken.add(root.relativize(page) + ": " + link);
                }
            }
        }
        return broken;
    }

    /** As GitHub makes them. */
    private static List<String> anchors(Path page) throws IOException {
        return matches(HEADING, page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> matches(Pattern pattern, Path page) throws IOException {
        String prose = CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
        return pattern.matcher(prose).results().map(found -> found.group(1)).toList();
    }

    private static Stream<Path> pagesIn(File folder) {
        return Stream.of(folder.listFiles(
                        file -> !NOT_SOURCE.matcher(file.getName()).matches()))
                .flatMap(file -> file.isDirectory() ? pagesIn(file) : Stream.of(file.toPath()))
                .filter(file -> file.toString().endsWith(".md"));
    }
}
