package io.bmi160.shell.config;

import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import io.bmi160.api.text.UserText;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.Owner;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A configuration file as it was when it was read, which may be absent, and the way to replace it in one step. */
final class CfgFile {
    private static final Logger LOG = LoggerFactory.getLogger(CfgFile.class);
    private static final int LARGEST_BYTES = 64 * 1024;

    /** Where a link leads. */
    private final Path target;

    private final boolean exists;
    private final byte[] bytes;
    private final Charset charset;

    CfgFile(Path file) throws IOException {
        exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        try {
            target = exists ? file.toRealPath() : file;
            bytes = exists ? read(target) : new byte[0];
        } catch (IOException failure) {
            throw new IOException("Cannot read " + file + ": " + Disk.cause(failure) + ".", failure);
        }
        charset = UserText.charsetOf(bytes);
    }

    boolean exists() {
        return exists;
    }

    /** Returns the text, with any byte order mark. */
    CfgText text() {
        return new CfgText(new String(bytes, charset));
    }

    /** Writes the new content beside the file, under a name that nobody takes for a configuration. */
    Path draft(CfgText text, boolean isPrivate) throws IOException {
        byte[] content = text.text.getBytes(charset);
        if (!Arrays.equals(text().text.getBytes(charset), bytes)) {
            throw new IOException(target + " is not valid " + charset + ". Save it again, as UTF-8.");
        }
        if (content.length > LARGEST_BYTES) {
            throw new IOException(target + " would pass " + LARGEST_BYTES / 1024 + " KiB. Shorten it.");
        }
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        PosixFileAttributes old = exists && view != null ? view.readAttributes() : null;
        if (old != null && !old.permissions().contains(OWNER_WRITE)) {
            throw new IOException(target + " is read-only. To allow changes, run chmod u+w on it.");
        }
        Path stem = target.resolveSibling(".bmi160-" + Integer.toHexString(target.hashCode()));
        Path draft = stem.resolveSibling(stem.getFileName() + "." + (System.nanoTime() & Long.MAX_VALUE) + ".tmp");
        try {
            Disk.deleteDrafts(stem);
            if (view != null && (old != null || isPrivate)) {
                Files.createFile(
                        draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            } else {
                Files.createFile(draft);
            }
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
                    out.write(rest);
                }
                if (old == null) {
                    setUpRights(draft, isPrivate && view != null);
                } else {
                    copyRights(old, draft);
                }
                out.force(true);
            }
            return draft;
        } catch (IOException failure) {
            discard(draft);
            throw new IOException(
                    "Cannot write " + target + ": " + Disk.cause(failure)
                            + ". Its folder needs room, and the gateway's user must be allowed to write there.",
                    failure);
        }
    }

    /** Puts a draft in the file's place, unless somebody has saved the file meanwhile. */
    void replaceBy(Path draft) throws IOException {
        if (Files.exists(target) != exists || (exists && !Arrays.equals(read(target), bytes))) {
            throw new IOException(target + " has just been edited. Try again.");
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        Disk.sync(target.resolveSibling(""));
    }

    void delete() throws IOException {
        Disk.delete(target);
    }

    static void discard(Path draft) {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException failure) {
            LOG.debug("Cannot delete {}", draft, failure);
        }
    }

    private static byte[] read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("it is no regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = UserText.readUpTo(in, LARGEST_BYTES + 1);
            if (content.length > LARGEST_BYTES) {
                throw new IOException("it has more than " + LARGEST_BYTES / 1024 + " KiB");
            }
            return content;
        }
    }

    private static void setUpRights(Path draft, boolean isPrivate) throws IOException {
        Owner.inherit(draft);
        if (isPrivate) {
            Set<PosixFilePermission> rights = Files.getPosixFilePermissions(draft);
            if (rights.removeIf(right -> right.name().startsWith("OTHERS"))) {
                Files.setPosixFilePermissions(draft, rights);
            }
        }
    }

    /** Only root can give a file away, and only a member can give it to a group. */
    private static void copyRights(PosixFileAttributes old, Path draft) throws IOException {
        PosixFileAttributeView view =
                Files.getFileAttributeView(draft, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        Set<PosixFilePermission> rights = old.permissions();
        try {
            view.setGroup(old.group());
        } catch (FileSystemException notAMember) {
            // The draft's group must not gain what was meant for another.
            rights.remove(GROUP_WRITE);
            rights.removeIf(right -> right == GROUP_READ && !old.permissions().contains(OTHERS_READ));
        }
        try {
            view.setPermissions(rights);
            view.setOwner(old.owner());
        } catch (FileSystemException notRootOrOnFat) {
            LOG.debug("{} keeps its owner", draft, notRootOrOnFat);
        }
    }
}
