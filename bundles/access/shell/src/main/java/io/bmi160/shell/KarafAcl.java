package io.bmi160.shell;

import io.bmi160.api.command.CommandSpec;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds the missing lines to Karaf's ACL for the scope {@code imu}, and changes none. It does so through ConfigAdmin,
 * which leaves FileInstall as the only writer of the file.
 */
@SuppressWarnings("JdkObsolete") // ConfigAdmin takes nothing but a Dictionary.
final class KarafAcl implements ConfigurationListener {
    static final String PID = "org.apache.karaf.command.acl.imu";

    private static final Logger LOG = LoggerFactory.getLogger(KarafAcl.class);
    private static final String LOADED_FROM = "felix.fileinstall.filename";

    private final ConfigurationAdmin admin;
    private final File file;
    private final Runnable onChange;
    private final AtomicInteger awaitedEvents = new AtomicInteger();
    private volatile boolean deleted;
    private volatile boolean warned;

    KarafAcl(ConfigurationAdmin admin, String etcFolder, Runnable onChange) {
        this.admin = admin;
        this.file = new File(etcFolder, PID + ".cfg");
        this.onChange = onChange;
    }

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        if (event.getPid().equals(PID)) {
            deleted = event.getType() == ConfigurationEvent.CM_DELETED;
            awaitedEvents.updateAndGet(count -> Math.max(0, count - 1));
            onChange.run();
        }
    }

    /** Returns whether Karaf's console guards the commands. If it does not yet, a change follows. One caller at a time. */
    boolean complete(List<CommandSpec> commands) {
        KarafAclRules rules = new KarafAclRules(commands);
        boolean tooLax = true;
        try {
            Dictionary<String, Object> lines = read();
            List<String> keys = Collections.list(lines.keys());
            tooLax = rules.areTooLax(keys);
            Map<String, String> missing = rules.missingFrom(keys);
            // FileInstall replaces the whole configuration when it first reads the file.
            boolean fileIsUnread = !deleted && lines.get(LOADED_FROM) == null && file.exists();
            if (!missing.isEmpty() && !fileIsUnread) {
                missing.forEach(lines::put);
                Configuration configuration = admin.getConfiguration(PID, "?");
                if (tooLax) {
                    // The console listens as we do, in no set order. It has had one event by the time we get a second.
                    awaitedEvents.addAndGet(2);
                    configuration.update(lines);
                    configuration.update(lines);
                } else {
                    configuration.update(lines);
                }
            }
        } catch (IOException | InvalidSyntaxException | RuntimeException failure) {
            awaitedEvents.set(0);
            if (!warned) {
                warned = true;
                LOG.warn(
                        "Cannot add the missing rules to {}{}: {}. Make it writable, or add the line * = admin and your own.",
                        file,
                        tooLax ? ", so the imu commands are withheld" : "",
                        failure.toString());
            }
        }
        return !tooLax && awaitedEvents.get() == 0;
    }

    private Dictionary<String, Object> read() throws IOException, InvalidSyntaxException {
        Configuration[] found = admin.listConfigurations("(service.pid=" + PID + ")");
        return found == null ? new Hashtable<>() : found[0].getProperties();
    }
}
