package io.bmi160.benchmarks.hotpath;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Something that threads use up. */
enum Meter {
    HEAP_BYTES,
    PROCESSOR_NANOS;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long ofThisThread() {
        return this == HEAP_BYTES ? THREADS.getCurrentThreadAllocatedBytes() : THREADS.getCurrentThreadCpuTime();
    }

    long of(long threadId) {
        return this == HEAP_BYTES ? THREADS.getThreadAllocatedBytes(threadId) : THREADS.getThreadCpuTime(threadId);
    }
}
