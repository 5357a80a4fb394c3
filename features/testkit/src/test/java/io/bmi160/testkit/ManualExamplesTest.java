package io.bmi160.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the classes that the manual shows, and runs its example of a test. */
class ManualExamplesTest {
    private static final Pattern CLASS_EXAMPLE = Pattern.compile("```java\n([^`]*?public class (\\w+)[^`]*)```");
    private static final String IMPORTS = """
            import static org.junit.jupiter.api.Assertions.*;
            import io.bmi160.api.*;
            import io.bmi160.api.command.*;
            import io.bmi160.api.event.*;
            import io.bmi160.simulator.*;
            import io.bmi160.testkit.*;
            import java.io.*;
            import java.time.*;
            import java.util.*;
            import org.junit.jupiter.api.*;
            import org.osgi.service.cm.*;
            import org.osgi.service.component.annotations.*;
            """;

    @Test
    void theExamplesCompileAndTheExampleTestPasses(@TempDir Path folder) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-encoding", "UTF-8", "-proc:none", "-d", folder.toString()));
        for (String page : List.of("docs/guides/own-bundle.md", "docs/reference/api.md")) {
            Matcher example =
                    CLASS_EXAMPLE.matcher(Files.readString(Path.of(System.getProperty("project.root"), page)));
            while (example.find()) {
                Path source = folder.resolve(example.group(2) + ".java");
                arguments.add(
                        Files.writeString(source, IMPORTS + example.group(1)).toString());
            }
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));

        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        assertThat(folder.resolve("KnockLog.class")).exists();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Class<?> test = loader.loadClass("ShakingTest");
            test.getMethod("measuresAMachineAndNoticesAnOutage")
                    .invoke(test.getConstructor().newInstance());
            Class<?> busTest = loader.loadClass("OwnBusTest");
            busTest.getMethod("learnsTheAdaptersLimit")
                    .invoke(busTest.getConstructor().newInstance());
        }
    }
}
