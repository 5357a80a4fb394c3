package io.bmi160.felix.bundles;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.launch.ConfigurationQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.cm.ConfigurationPlugin;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/**
 * Makes a part of each user's component whose configuration PID is {@code io.bmi160.NAME}. Unless the component is a
 * {@link ConfiguredPart} itself, a configuration counts as refused when the activation throws.
 */
@SuppressWarnings("JdkObsolete") // The framework takes nothing but a Dictionary.
public final class ComponentParts implements ConfigurationListener, ConfigurationPlugin {
    private static final String PID_PREFIX = "io.bmi160.";

    private final BundleContext context;
    private final ServiceComponentRuntime runtime;
    private final ConfigurationQueue queue;
    private final Map<String, List<ComponentDescriptionDTO>> componentsByFactoryPid = new HashMap<>();
    private final ExecutorService follower = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> new Thread(work, "bmi160-user-parts"));
    /** Only the follower uses it. */
    private final Map<String, ServiceRegistration<?>> standInsByPid = new HashMap<>();

    /** Takes the framework's context. */
    public ComponentParts(BundleContext context, ServiceComponentRuntime runtime, ConfigurationQueue queue) {
        this.queue = queue;
        this.context = context;
        this.runtime = runtime;
    }

    /** Returns the names of the parts in the bundles, apart from those that are known, and follows their configurations. */
    public Set<String> follow(List<Bundle> bundles, Set<String> known) {
        Set<String> names = new TreeSet<>();
        Set<String> answerThemselves = new TreeSet<>();
        for (Bundle bundle : bundles) {
            for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
                for (String pid : component.configurationPid) {
                    if (pid.matches("io\\.bmi160\\.[a-z0-9_]+") && !known.contains(nameOf(pid))) {
                        names.add(nameOf(pid));
                        componentsByFactoryPid
                                .computeIfAbsent(pid, first -> new ArrayList<>())
                                .add(component);
                        if (Arrays.asList(component.serviceInterfaces).contains(ConfiguredPart.class.getName())) {
                            answerThemselves.add(pid);
                        }
                    }
                }
            }
        }
        componentsByFactoryPid.keySet().removeAll(answerThemselves);
        if (!componentsByFactoryPid.isEmpty()) {
            context.registerService(
                    new String[] {ConfigurationListener.class.getName(), ConfigurationPlugin.class.getName()},
                    this,
                    null);
        }
        return names;
    }

    /** A component must not run on what is left of a damaged file. */
    @Override
    public void modifyConfiguration(ServiceReference<?> reference, Dictionary<String, Object> properties) {
        if (properties.get(ConfiguredPart.SOURCE_ERROR) != null
                && componentsByFactoryPid.containsKey(String.valueOf(properties.get("service.factoryPid")))) {
            properties.put("osgi.ds.satisfying.condition.target", "(osgi.condition.id=io.bmi160.never)");
        }
    }

    /** Listeners are told in any order, so Declarative Services may not have acted yet. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It fails only when the framework has stopped.
    public void configurationEvent(ConfigurationEvent event) {
        if (componentsByFactoryPid.containsKey(event.getFactoryPid())) {
            follower.submit(() -> {
                queue.awaitDelivery();
                updateStandIn(event);
            });
        }
    }

    private void updateStandIn(ConfigurationEvent event) {
        Hashtable<String, Object> properties = new Hashtable<>(propertiesOf(event));
        ServiceRegistration<?> standIn = standInsByPid.get(event.getPid());
        if (standIn == null && !properties.isEmpty()) {
            ConfiguredPart part =
                    new StandInPart(nameOf(event.getFactoryPid()), () -> propertiesOf(event), () -> errorOf(event));
            standInsByPid.put(event.getPid(), context.registerService(ConfiguredPart.class, part, properties));
        } else if (standIn != null && properties.isEmpty()) {
            standInsByPid.remove(event.getPid());
            standIn.unregister();
        } else if (standIn != null) {
            standIn.setProperties(properties);
        }
    }

    /** Returns none once the configuration is deleted. */
    private Map<String, Object> propertiesOf(ConfigurationEvent event) {
        List<ComponentConfigurationDTO> instances = instancesOf(event);
        return instances.isEmpty() ? Collections.emptyMap() : instances.get(0).properties;
    }

    /** A component that offers a service waits for its first user, and would judge its configuration only then. */
    private void activate(ComponentConfigurationDTO instance) {
        if (instance.state == ComponentConfigurationDTO.SATISFIED && instance.service != null) {
            ServiceReference<?>[] offered =
                    context.getBundle(instance.service.bundle).getRegisteredServices();
            for (ServiceReference<?> service : offered == null ? new ServiceReference<?>[0] : offered) {
                if (service.getProperty(Constants.SERVICE_ID).equals(instance.service.id)) {
                    context.getService(service);
                }
            }
        }
    }

    /** Asks anew each time, since a component that needs the sensor is activated only when that has come. */
    private Optional<String> errorOf(ConfigurationEvent event) {
        instancesOf(event).forEach(this::activate);
        for (ComponentConfigurationDTO instance : instancesOf(event)) {
            Object damage = instance.properties.get(ConfiguredPart.SOURCE_ERROR);
            if (damage != null) {
                return Optional.of(damage.toString());
            }
            if (instance.state == ComponentConfigurationDTO.FAILED_ACTIVATION) {
                return Optional.of(lastMessageIn(instance.failure));
            }
        }
        return Optional.empty();
    }

    private List<ComponentConfigurationDTO> instancesOf(ConfigurationEvent event) {
        return componentsByFactoryPid.getOrDefault(event.getFactoryPid(), Collections.emptyList()).stream()
                .flatMap(component -> runtime.getComponentConfigurationDTOs(component).stream())
                .filter(instance -> {
                    Object pids = instance.properties.get(Constants.SERVICE_PID);
                    return pids instanceof Collection
                            ? ((Collection<?>) pids).contains(event.getPid())
                            : event.getPid().equals(pids);
                })
                .collect(Collectors.toList());
    }

    /** Takes the first cause from a printed stack trace. An IllegalArgumentException's message is meant for the user. */
    private static String lastMessageIn(String stackTrace) {
        return stackTrace
                .replaceFirst("(?s).*\nCaused by: ", "")
                .replaceFirst("(?s)\\R.*", "")
                .replaceFirst("^java\\.lang\\.IllegalArgumentException: ", "");
    }

    private static String nameOf(String pid) {
        return pid.substring(PID_PREFIX.length());
    }
}
