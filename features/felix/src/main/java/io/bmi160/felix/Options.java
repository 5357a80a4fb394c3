package io.bmi160.felix;

import static io.bmi160.api.command.CommandException.wrongUsage;

import io.bmi160.api.command.CommandException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The launcher's own options, taken from anywhere on the command line. The other words are the shell's. */
final class Options {
    static final String STATE_PROPERTY = "io.bmi160.state.dir";
    /** The installed command names the service's folders with these, and {@code run} its own default with the last. */
    private static final String SERVICE_STATE_PROPERTY = "io.bmi160.service.state.dir";

    private static final String SERVICE_CONFIG_PROPERTY = "io.bmi160.service.config.dir";
    private static final String DEFAULT_CONFIG_PROPERTY = "io.bmi160.default.config.dir";

    static final String USAGE = String.join(
            "\n",
            "Usage: run [OPTION]... [COMMAND]",
            "       java -jar bmi160.jar [OPTION]... [COMMAND]",
            "Without a command it runs as a gateway, with a live readout. COMMAND runs in the",
            "gateway that holds the state directory. If there is none, or with --set, --input,",
            "--replay or --fast, it starts the bundles for itself.",
            "",
            "Options:",
            "  --config DIR          take the configurations from DIR; edits apply live",
            "                        (default: a simulated sensor)",
            "  --set PART.KEY=VALUE  override one key, such as driver.accel.rate.hz=1600",
            "  --input FILE          the recording in FILE is the sensor, with its rows as they are",
            "  --replay FILE         the simulated chip feels the motion in FILE",
            "  --columns SPEC        what FILE's columns hold, such as time=t:ms,accel=x/y/z:g",
            "  --fast                virtual time: as fast as possible, and repeatable",
            "  --state DIR           the state directory (default: ~/.local/state/bmi160)",
            "  --bundles DIR         also start your own bundles, the .jar files in DIR",
            "  --via URL             run COMMAND in the gateways behind mqtt://HOST[:PORT]/PREFIX",
            "                        (with it go --credentials FILE and --timeout SECONDS)",
            "  --version             print the version",
            "",
            "");

    private final Overrides overrides = new Overrides();
    private final List<String> words = new ArrayList<>();
    private Optional<Path> configFolder = Optional.empty();
    private Optional<Path> stateFolder = Optional.empty();
    private Optional<Path> bundleFolder = Optional.empty();
    private Optional<String> via = Optional.empty();
    private Optional<String> columns = Optional.empty();
    private boolean trial;
    private boolean leavesService;
    private boolean version;
    private boolean fast;

    Options(String... arguments) throws CommandException {
        Deque<String> rest = new ArrayDeque<>(Arrays.asList(arguments));
        while (!rest.isEmpty()) {
            take(rest.remove(), rest);
        }
        if (via.isPresent() && trial) {
            throw wrongUsage("--via runs a command in another gateway, which --set, --input, --replay and --fast"
                    + " do not reach. To change a key there, use config set.");
        }
        if (via.isPresent() && isGateway()) {
            throw wrongUsage("--via needs a command, such as status.");
        }
        if (columns.isPresent()) {
            overrides.nameColumns(columns.get());
        }
        if (fast && !overrides.hasInput()) {
            overrides.runInVirtualTime();
        }
    }

    Overrides overrides() {
        return overrides;
    }

    /** Returns the folder that {@code --config} names, or else the calling script's default. */
    Optional<Path> configFolder() throws CommandException {
        String fallback = System.getProperty(usesService() ? SERVICE_CONFIG_PROPERTY : DEFAULT_CONFIG_PROPERTY, "");
        return configFolder.isPresent() || fallback.isEmpty() ? configFolder : Optional.of(path(fallback));
    }

    Optional<Path> namedConfigFolder() {
        return configFolder;
    }

    boolean namesStateFolder() {
        return stateFolder.isPresent() || !stateProperty().isEmpty();
    }

    /** Returns whether the installed command stands for the service, and so takes its folders. */
    boolean usesService() {
        return !System.getProperty(SERVICE_STATE_PROPERTY, "").isEmpty() && !leavesService;
    }

    /** Returns whether the run is to be by itself, whatever gateway there is. */
    boolean isTrial() {
        return trial;
    }

    /** The service's bundles must not take a simulation's samples for real ones. */
    Optional<Path> bundleFolder() throws CommandException {
        String ofService = System.getProperty("io.bmi160.service.bundles.dir", "");
        if (!bundleFolder.isPresent() && usesService() && !via.isPresent() && !ofService.isEmpty()) {
            return Optional.of(path(ofService));
        }
        if (bundleFolder.isPresent() && !Files.isDirectory(bundleFolder.get())) {
            throw wrongUsage(bundleFolder.get() + " is no folder. --bundles takes a folder of .jar files.");
        }
        return bundleFolder;
    }

    boolean isVirtualTime() {
        return fast || overrides.hasInput();
    }

    Optional<String> via() {
        return via;
    }

    boolean wantsVersion() {
        return version;
    }

    /** Returns whether no command was named. */
    boolean isGateway() {
        return commandIndex() >= words.size();
    }

    /** Returns whether the run matters more than its output. One in virtual time is made for nothing else. */
    boolean isUnattended() {
        return isGateway() && !fast && !overrides.hasInput();
    }

    /** Returns whether help was asked for, which must work however broken the configuration is. */
    boolean wantsHelp() {
        List<String> options = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
        return options.stream().anyMatch(Options::isHelpFlag)
                || (!isGateway() && words.get(commandIndex()).equals("help"));
    }

    /** Returns whether the command is of most use when a configuration is refused. */
    boolean examinesConfiguration() {
        return !isGateway() && words.get(commandIndex()).matches("config|report");
    }

    /** Returns whether the help is about the launcher too, rather than one command. */
    boolean wantsOverview() {
        return words.equals(Arrays.asList("help")) || (!isGateway() && isHelpFlag(words.get(commandIndex())));
    }

    /**
     * Of the default configurations, {@code --input FILE vibration} needs only that command's own, and those that
     * {@code --set} changes. The others would cost time, and store captures that nobody asked for. {@code shock} and
     * {@code history} keep them, since they use their results.
     */
    List<PartSetup> withoutBystanders(List<PartSetup> files) {
        String command = isGateway() ? "" : words.get(commandIndex());
        List<PartSetup> needed = new ArrayList<>(files);
        if (overrides.hasInput() && !configFolder.isPresent() && command.matches("vibration|attitude")) {
            needed.removeIf(file -> !file.part.equals(command) && !overrides.sets(file.part));
        }
        return needed;
    }

    /** Returns what the shell is to run. */
    List<String> command() {
        if (wantsOverview()) {
            return Arrays.asList("help");
        }
        List<String> command = new ArrayList<>(words);
        if (isGateway()) {
            command.addAll(0, Arrays.asList("watch", "--wait"));
        }
        return command;
    }

    /** Returns the folder from the option, the system property, or the XDG Base Directory rules, in that order. */
    Path stateFolder(Map<String, String> environment) throws CommandException {
        String property = stateProperty();
        String xdg = environment.getOrDefault("XDG_STATE_HOME", "");
        String home = environment.getOrDefault("HOME", "");
        if (stateFolder.isPresent() || !property.isEmpty()) {
            Path named = stateFolder.isPresent() ? stateFolder.get() : path(property);
            if (Files.exists(named) && !Files.isDirectory(named)) {
                throw wrongUsage("The state directory " + named + " is a file. Name a folder.");
            }
            return named;
        }
        return path(xdg).isAbsolute()
                ? path(xdg).resolve("bmi160")
                : path(home.isEmpty() ? System.getProperty("user.home", "") : home)
                        .resolve(".local/state/bmi160");
    }

    private String stateProperty() {
        return System.getProperty(STATE_PROPERTY, usesService() ? System.getProperty(SERVICE_STATE_PROPERTY, "") : "");
    }

    private void take(String word, Deque<String> rest) throws CommandException {
        String name = word.split("=", 2)[0];
        trial |= word.equals("--fast") || name.matches("--(replay|input|set)");
        leavesService |= word.equals("--fast") || name.matches("--(replay|input|state)");
        if (word.equals("--")) {
            words.add(word);
            words.addAll(rest);
            rest.clear();
        } else if (word.equals("--fast")) {
            fast = true;
        } else if (word.equals("--version")) {
            version = true;
        } else if (name.equals("--config")) {
            configFolder = Optional.of(path(value(word, "DIR", rest)));
        } else if (name.equals("--state")) {
            stateFolder = Optional.of(path(value(word, "DIR", rest)));
        } else if (name.equals("--bundles")) {
            bundleFolder = Optional.of(path(value(word, "DIR", rest)));
        } else if (name.equals("--via")) {
            via = Optional.of(value(word, "URL", rest));
        } else if (name.equals("--replay")) {
            overrides.replay(value(word, "FILE", rest));
        } else if (name.equals("--input")) {
            overrides.input(value(word, "FILE", rest));
        } else if (name.equals("--columns")) {
            columns = Optional.of(value(word, "time=NAME:UNIT,accel=X/Y/Z:UNIT", rest));
        } else if (name.equals("--sensor")) {
            words.add(word);
            overrides.chooseSensor(word.equals(name) ? String.valueOf(rest.peek()) : word.substring(name.length() + 1));
        } else if (name.equals("--set")) {
            overrides.set(value(word, "PART.KEY=VALUE", rest));
        } else {
            words.add(word);
        }
    }

    private int commandIndex() {
        int index = 0;
        while (index < words.size() && words.get(index).matches("--json|--sensor(=.*)?")) {
            index += words.get(index).equals("--sensor") ? 2 : 1;
        }
        return index;
    }

    private static boolean isHelpFlag(String word) {
        return word.equals("--help") || word.equals("-h");
    }

    private static String value(String word, String valueName, Deque<String> rest) throws CommandException {
        String[] nameAndValue = word.split("=", 2);
        boolean follows = !rest.isEmpty() && !rest.element().startsWith("--");
        String value = nameAndValue.length == 2 ? nameAndValue[1] : follows ? rest.remove() : "";
        if (value.isEmpty()) {
            throw wrongUsage(nameAndValue[0] + " needs a value: " + nameAndValue[0] + " " + valueName);
        }
        return value;
    }

    private static Path path(String name) throws CommandException {
        try {
            return Paths.get(name);
        } catch (InvalidPathException unusable) {
            throw wrongUsage("'" + name + "' cannot be a path here: " + unusable.getReason() + ".");
        }
    }
}
