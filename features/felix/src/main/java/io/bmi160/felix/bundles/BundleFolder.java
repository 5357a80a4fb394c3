package io.bmi160.felix.bundles;

import io.bmi160.api.ConfiguredPart;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the bundles in a folder. One that cannot start is logged, shown as refused, and left out. */
public final class BundleFolder {
    private static final Logger LOG = LoggerFactory.getLogger(BundleFolder.class);
    private static final long START_SECONDS = 10;

    private final BundleContext context;
    private final Set<String> builtIn;
    private final Map<BundleFile, Bundle> installed = new LinkedHashMap<>();

    /** Takes the framework's context, and the symbolic names of the bundles that the gateway brings. */
    public BundleFolder(BundleContext context, Set<String> builtIn) {
        this.context = context;
        this.builtIn = builtIn;
    }

    /** Returns the bundles that run. All are installed first, so they may need each other in any order. */
    public List<Bundle> start(Path folder) throws InterruptedException {
        List<BundleFile> files = new ArrayList<>();
        for (Path path : list(folder.toAbsolutePath())) {
            try {
                files.add(BundleFile.read(path));
            } catch (BundleException unusable) {
                refuse(path, String.valueOf(unusable.getMessage()));
            }
        }
        files.sort(Comparator.comparing((BundleFile file) -> file.version).reversed());
        files.forEach(this::install);
        files.sort(Comparator.comparing(file -> file.path));
        List<Bundle> running = new ArrayList<>();
        List<Bundle> failed = new ArrayList<>();
        for (BundleFile file : files) {
            Bundle bundle = installed.get(file);
            if (bundle != null) {
                (resolve(file.path, bundle) && activate(file.path, bundle) ? running : failed).add(bundle);
            }
        }
        failed.forEach(BundleFolder::uninstall);
        return running;
    }

    private List<Path> list(Path folder) {
        List<Path> paths = new ArrayList<>();
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "[!.]*.[jJ][aA][rR]")) {
            jars.forEach(paths::add);
        } catch (IOException | DirectoryIteratorException failure) {
            refuse(folder, "It cannot be read: " + failure + ". Let the gateway's user read it.");
        }
        Collections.sort(paths);
        return paths;
    }

    private void install(BundleFile file) {
        Optional<BundleFile> twin = installed.keySet().stream()
                .filter(other -> other.symbolicName.equals(file.symbolicName))
                .filter(other -> other.isActive || file.isActive || other.version.equals(file.version))
                .findFirst();
        if (builtIn.contains(file.symbolicName)) {
            refuse(file.path, "The gateway has its own " + file.symbolicName + ". Remove the file.");
        } else if (twin.isPresent()) {
            refuse(
                    file.path,
                    file.symbolicName + " is there twice, and version " + twin.get().version + " in "
                            + twin.get().path.getFileName() + " is taken. Remove one of the two.");
        } else {
            try (InputStream content = Files.newInputStream(file.path)) {
                installed.put(file, context.installBundle(file.path.toString(), content));
            } catch (IOException | BundleException | RuntimeException failure) {
                Throwable cause = rootCause(failure);
                String cure =
                        cause instanceof IOException ? "Make room in the temporary folder" : "Correct its manifest";
                refuse(file.path, "It cannot be installed: " + cause.getMessage() + ". " + cure + ".");
            }
        }
    }

    private boolean resolve(Path path, Bundle bundle) {
        if (context.getBundle().adapt(FrameworkWiring.class).resolveBundles(Collections.singleton(bundle))) {
            return true;
        }
        List<String> unmet = UnmetRequirements.of(bundle, context.getBundle());
        if (unmet.isEmpty()) {
            try {
                bundle.start();
            } catch (BundleException explained) {
                unmet.add(explained.getMessage() + ". Correct the bundle that it names.");
            }
        }
        refuse(path, "It does not resolve. " + String.join(" ", unmet));
        return false;
    }

    /** On a thread of its own, so that an activator which waits, as for a server, does not keep the sensor down. */
    private boolean activate(Path path, Bundle bundle) throws InterruptedException {
        if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null) {
            return true;
        }
        FutureTask<Bundle> start = new FutureTask<>(() -> {
            bundle.start();
            return bundle;
        });
        Thread thread = new Thread(start, "bmi160-bundle-start");
        thread.setDaemon(true);
        thread.start();
        try {
            start.get(START_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException slow) {
            LOG.warn(
                    "{} has not started within {} s, and the gateway goes on. Let it do slow work on a thread of its own.",
                    path,
                    START_SECONDS);
        } catch (ExecutionException failure) {
            refuse(path, "Its activator threw " + rootCause(failure) + ". Correct it, or remove the file.");
            LOG.debug("{}", path, failure);
            return false;
        }
        return true;
    }

    /** Or its metatype would announce a part that never comes. */
    private static void uninstall(Bundle bundle) {
        try {
            bundle.uninstall();
        } catch (BundleException failure) {
            LOG.warn("Cannot uninstall {}: {}", bundle.getLocation(), failure.toString());
        }
    }

    @SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
    private void refuse(Path path, String reason) {
        LOG.error("{} is not started. {}", path, reason);
        Optional<String> error = Optional.of(path.getFileName() + " is not started. " + reason);
        context.registerService(
                ConfiguredPart.class,
                new StandInPart("bundles", Collections::emptyMap, () -> error),
                new Hashtable<>(Collections.singletonMap("felix.fileinstall.filename", path.toString())));
    }

    private static Throwable rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCause(cause);
    }
}
