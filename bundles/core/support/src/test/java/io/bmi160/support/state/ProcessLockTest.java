package io.bmi160.support.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessLockTest {
    @Test
    void aRefusalInThisProcessDoesNotOpenTheFileToOtherProcesses(@TempDir Path folder) throws Exception {
        Path locks = Path.of("/proc/locks");
        assumeTrue(Files.isReadable(locks), "Only Linux lists its locks");
        ProcessLock first = ProcessLock.tryTake(folder, "lock").orElseThrow();
        String inode = ":" + Files.getAttribute(folder.resolve("lock"), "unix:ino") + " ";
        assumeTrue(Files.readString(locks).contains(inode), "This kernel does not list the lock");

        assertThat(ProcessLock.tryTake(folder.resolve("."), "lock")).isEmpty();
        assertThat(Files.readString(locks)).contains(inode);

        first.release();
        ProcessLock.tryTake(folder, "lock").orElseThrow().release();
    }
}
