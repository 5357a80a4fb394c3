package io.bmi160.linux;

import io.bmi160.api.bus.BusException;
import io.bmi160.support.config.ConfigValues;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Paths;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Finds and opens the device nodes of one kind, and says what to do when that fails. */
public enum DeviceKind {
    /** The nodes of i2c-dev. */
    I2C("an I2C bus", "i2c-\\d+", 89, "i2c"),
    /** The nodes of spidev. */
    SPI("a SPI device", "spidev\\d+\\.\\d+", 153, "spi"),
    /** GPIO chips, whose major number is given out at boot. */
    GPIO("a GPIO chip", "gpiochip\\d+", 0, "gpio");

    private static final int LONGEST_PATH = 255;

    private final String noun;
    private final String namePattern;
    private final int major;
    /** As in the udev rule. */
    private final String usualGroup;

    DeviceKind(String noun, String namePattern, int major, String usualGroup) {
        this.noun = noun;
        this.namePattern = namePattern;
        this.major = major;
        this.usualGroup = usualGroup;
    }

    /** Declares and reads the key {@code device}. */
    public static String device(ConfigValues values, String fallback, String description) {
        return values.key("device", "Device").about(description).parsed(fallback, path -> {
            if (!path.matches("/\\P{Cc}*") || path.length() > LONGEST_PATH) {
                throw new IllegalArgumentException("use the full path of a device node, such as " + fallback);
            }
            return path;
        });
    }

    /** Returns a path that a user typed as a configuration needs it. */
    public static String absolute(String path) {
        return path.startsWith("/") ? path : new File(path).getAbsolutePath();
    }

    /** Returns the paths of the nodes in {@code /dev}, with 2 before 10. */
    public List<String> list(Machine machine) {
        return machine.names("/dev")
                .filter(name -> name.matches(namePattern))
                .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                .map(name -> "/dev/" + name)
                .collect(Collectors.toList());
    }

    /** Returns the node at a path, if there is one of this kind. */
    public Optional<DeviceNode> find(Machine machine, String path) {
        try {
            return Optional.of(machine.node(path)).filter(this::matches);
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** Returns whether a path leads to a node of this kind or, if it leads nowhere, is named like one. */
    public boolean covers(Machine machine, String path) {
        try {
            return matches(machine.node(path));
        } catch (IOException absent) {
            return path.matches("(.*/)?" + namePattern);
        }
    }

    /**
     * Returns the node at a path. Anything else is refused unopened, since opening alone can arm a watchdog or reset a
     * board on a serial port.
     *
     * @param cureIfMissing a sentence
     */
    public DeviceNode require(Machine machine, String path, Supplier<String> cureIfMissing) throws BusException {
        DeviceNode node;
        try {
            node = machine.node(path);
        } catch (NoSuchFileException missing) {
            List<String> others = list(machine);
            throw new BusException(path + " does not exist (ENOENT)"
                    + (others.isEmpty() ? "" : ", but there is " + String.join(", ", others)) + ". "
                    + cureIfMissing.get());
        } catch (AccessDeniedException hidden) {
            throw new BusException("User " + machine.user() + " may not look into "
                    + Paths.get(path).getParent() + " (EACCES). Allow that, or set device to the node in /dev.");
        } catch (IOException unusable) {
            throw new BusException(path + " cannot be examined (" + unusable.getMessage() + "). Correct device.");
        }
        if (!matches(node)) {
            List<String> others = list(machine);
            throw new BusException(path + " is not " + noun
                    + (others.isEmpty()
                            ? ", and /dev has none to set device to. " + cureIfMissing.get()
                            : ". Set device to one of " + String.join(", ", others) + "."));
        }
        return node;
    }

    /** Returns a descriptor of a node. The caller closes it. */
    public int open(Machine machine, DeviceNode node) throws BusException {
        int descriptor;
        do {
            descriptor = machine.kernel().open(node.path());
        } while (Errno.EINTR.is(descriptor));
        if (descriptor < 0) {
            throw new BusException(whyNotOpened(machine.user(), node, descriptor));
        }
        return descriptor;
    }

    private boolean matches(DeviceNode node) {
        return node.isCharacterDevice() && (major == 0 || node.major() == major);
    }

    private String whyNotOpened(String user, DeviceNode node, int result) {
        String failed = node.path() + " cannot be opened (" + Errno.nameOf(result) + ")";
        switch (Errno.of(result)) {
            case EACCES:
                return whyForbidden(user, node);
            case EPERM:
                return failed + ", because a container or a service's sandbox forbids it. Allow it with Docker's"
                        + " --device or systemd's DeviceAllow=.";
            case ENOENT:
            case ENXIO:
            case ENODEV:
                return failed + ", because the device behind it has gone. Plug its adapter in, or load its driver.";
            case EMFILE:
                return failed + ", because the process has too many open files. Raise its limit.";
            default:
                return failed + ". See what dmesg says.";
        }
    }

    private String whyForbidden(String user, DeviceNode node) {
        String cause = "User " + user + " may not open " + node.path() + " (EACCES), which ";
        if (node.isOpenToGroup() && !node.group().equals("root")) {
            return cause + "belongs to the group " + node.group() + ". Run `sudo usermod -aG " + node.group() + " "
                    + user + "`, then log in again or restart the service.";
        }
        return cause + "no group but root may use. Copy the udev rule config/udev/60-bmi160.rules to"
                + " /etc/udev/rules.d, run `sudo groupadd -rf " + usualGroup + " && sudo usermod -aG " + usualGroup
                + " " + user
                + "`, and reboot.";
    }
}
