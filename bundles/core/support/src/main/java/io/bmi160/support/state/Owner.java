package io.bmi160.support.state;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps what another user creates in a folder, as with {@code sudo}, usable for the folder's owner. */
public final class Owner {
    private static final Logger LOG = LoggerFactory.getLogger(Owner.class);

    private Owner() {}

    /** Creates a folder and its parents where they are missing, each for the owner of the one above. */
    public static Path createDirectories(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createDirectories(parent);
            try {
                inherit(Files.createDirectory(folder));
            } catch (FileAlreadyExistsException taken) {
                if (!Files.isDirectory(folder)) {
                    throw taken;
                }
            }
        }
        return folder;
    }

    /**
     * Gives a new file to its folder's owner. Only root can; anybody else gives it the folder's group and rights. So does
     * everybody in a folder that several users write to, since the one who made it need not be the service's user.
     */
    public static void inherit(Path created) throws IOException {
        PosixFileAttributeView file = Files.getFileAttributeView(created, PosixFileAttributeView.class, NOFOLLOW_LINKS);
        if (file == null) {
            return;
        }
        PosixFileAttributes folder = Files.readAttributes(Disk.directoryOf(created), PosixFileAttributes.class);
        Set<PosixFilePermission> rights = folder.permissions();
        boolean isRoots = folder.owner().getName().equals("root");
        // What root opens to all, such as /tmp, is a place for private files.
        boolean isShared = rights.contains(OTHERS_WRITE) ? !isRoots : rights.contains(GROUP_WRITE);
        if (!isShared && (isRoots || folder.owner().equals(file.getOwner()))) {
            return;
        }
        if (!Files.isDirectory(created)) {
            rights.removeIf(right -> right.name().endsWith("EXECUTE"));
        }
        try {
            file.setGroup(folder.group());
        } catch (FileSystemException notAMember) {
            LOG.debug("{} keeps its group", created, notAMember);
        }
        try {
            file.setOwner(folder.owner());
        } catch (FileSystemException notRoot) {
            isShared = true;
        }
        try {
            if (isShared) {
                Files.setPosixFilePermissions(created, rights);
            }
        } catch (FileSystemException anotherUsersOrOnFat) {
            LOG.debug("{} keeps its rights", created, anotherUsersOrOnFat);
        }
    }
}
