package io.bmi160.benchmarks.process;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Collections;
import java.util.List;

/** What this JVM holds after a full collection. */
record Usage(double heapMb, int threads, long descriptors, int classes) {
    private static final UnixOperatingSystemMXBean SYSTEM =
            (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

    static Usage now() {
        long descriptors = SYSTEM.getOpenFileDescriptorCount(); // First, since a collection closes forgotten files.
        System.gc();
        long heapBytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            heapBytes += pool.getType() == MemoryType.HEAP
                    ? pool.getCollectionUsage().getUsed()
                    : 0;
        }
        return new Usage(
                heapBytes / 1048576.0,
                lastingThreads(),
                descriptors,
                ManagementFactory.getClassLoadingMXBean().getLoadedClassCount());
    }

    /** Leaves out the page's pool, which has up to 16 threads for 30 s after a request. */
    private static int lastingThreads() {
        List<String> names = Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .toList();
        return names.size() - Math.min(16, Collections.frequency(names, "bmi160-web-client"));
    }

    static double processorSeconds() {
        return SYSTEM.getProcessCpuTime() / 1e9;
    }
}
