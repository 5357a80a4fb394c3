package io.bmi160.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The ways to start the runnable jar. Each takes Java's options from the file that ships, so that they are what is measured. */
enum Launch {
    RUN("`./run`"),
    COMMAND("`bmi160`"),
    SERVICE("The service"),
    JAR("`java -jar`");

    private static final Pattern JAVA_OPTION = Pattern.compile("-X[^\\s\"]+");

    private static final Pattern ENVIRONMENT = Pattern.compile("(?<=\nEnvironment=)\\w+=\\S+");
    private static final String INSTALLED_ARCHIVE = "/var/cache/bmi160/classes.jsa";
    private static final String ARCHIVE =
            JarRun.JAR.resolveSibling("benchmarks.jsa").toString();

    final String label;

    Launch(String label) {
        this.label = label;
    }

    /** Has {@code run} build and save its classes, and saves those of the package as its installation does. */
    static void prepare() throws IOException, InterruptedException {
        ProcessCost.of(List.of("./run", "--version"));
        ProcessCost.of(List.of("config/systemd/save-classes", JarRun.JAVA, JarRun.JAR.toString(), ARCHIVE));
    }

    /** Returns the command line, with a state directory in the scratch folder. */
    List<String> with(Scratch scratch, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(program());
        command.addAll(List.of("--json", "--state", scratch.resolve("state").toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private List<String> program() throws IOException {
        return switch (this) {
            case RUN -> List.of("./run");
            case COMMAND -> List.of("sh", "-c", shipped("bmi160"), "bmi160");
            case SERVICE -> service();
            case JAR -> List.of(JarRun.JAVA, "-jar", JarRun.JAR.toString());
        };
    }

    private static String shipped(String file) throws IOException {
        return Files.readString(Path.of("config/systemd", file))
                .replaceAll("(?m)^#.*", "")
                .replace("/usr/bin/java", JarRun.JAVA)
                .replace("/usr/share/bmi160/bmi160.jar", JarRun.JAR.toString())
                .replace(INSTALLED_ARCHIVE, ARCHIVE);
    }

    private static List<String> service() throws IOException {
        String unit = shipped("bmi160.service");
        List<String> words = new ArrayList<>(List.of("env"));
        ENVIRONMENT.matcher(unit).results().map(MatchResult::group).forEach(words::add);
        words.add(JarRun.JAVA);
        JAVA_OPTION.matcher(unit).results().map(MatchResult::group).forEach(words::add);
        words.addAll(List.of("-jar", JarRun.JAR.toString()));
        return words;
    }
}
