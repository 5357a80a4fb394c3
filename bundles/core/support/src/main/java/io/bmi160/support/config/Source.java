package io.bmi160.support.config;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a configuration comes from: a PID, a path from the launcher, or a URI from FileInstall. Immutable. */
public final class Source {
    /** The property that holds the name of a configuration in Kura. */
    public static final String KURA_PID = "kura.service.pid";

    private static final String URI_PREFIX = "file:";
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(cfg|config|cfg\\.json)$");
    private static final Pattern COPY_SUFFIX =
            Pattern.compile("(?i)[ ._-]*(\\(\\d+\\)|(bak|backup|old|orig|copy|save)(?![a-z]).*)");

    private final String name;

    Source(String name) {
        this.name = name;
    }

    /** Takes what tells one configuration from another across a restart. Kura renews service.pid at each start. */
    public static Source of(Map<String, ?> properties) {
        return new Source(Stream.of(KURA_PID, "felix.fileinstall.filename", "service.pid")
                .filter(properties::containsKey)
                .map(key -> String.valueOf(properties.get(key)))
                .findFirst()
                .orElse(""));
    }

    /** Returns the name by which its author knows it, or "". */
    @Override
    public String toString() {
        return name;
    }

    boolean isFile() {
        return EXTENSION.matcher(name).find();
    }

    boolean isFromFileInstall() {
        return name.startsWith(URI_PREFIX);
    }

    /** Returns whether it is a file that is certainly no longer there. */
    boolean isGone() {
        return path().filter(Files::notExists).isPresent();
    }

    boolean hasFileNameOf(Source other) {
        return isFile() && fileName().equals(other.fileName());
    }

    /** Also sees through another spelling of a file's folder. */
    boolean isSameAs(Source other) {
        if (name.equals(other.name)) {
            return !name.isEmpty();
        }
        Optional<Path> one = hasFileNameOf(other) ? path() : Optional.empty();
        Optional<Path> two = one.flatMap(present -> other.path());
        try {
            return one.isPresent() && two.isPresent() && Files.isSameFile(one.get(), two.get());
        } catch (IOException missing) {
            return false;
        }
    }

    /** Returns whether it is named as a backup of a file that is there. */
    boolean isCopyOf(Source original) {
        String stem = EXTENSION.matcher(original.decoded()).replaceFirst("");
        String own = EXTENSION.matcher(decoded()).replaceFirst("");
        return own.startsWith(stem)
                && COPY_SUFFIX.matcher(own.substring(stem.length())).matches()
                && !original.isGone();
    }

    private String fileName() {
        String path = decoded();
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private String decoded() {
        try {
            String path = isFromFileInstall() ? new URI(name).getPath() : null;
            return path == null ? name : path;
        } catch (URISyntaxException noUri) {
            return name;
        }
    }

    /** Returns its file, by way of a URI, which reaches a name that the locale cannot encode. */
    public Optional<Path> path() {
        try {
            return isFile() && decoded().startsWith("/")
                    ? Optional.of(Paths.get(new URI(new URI("file", "", decoded(), null, null).toASCIIString())))
                    : Optional.empty();
        } catch (URISyntaxException | IllegalArgumentException noPath) {
            return Optional.empty();
        }
    }
}
