package io.bmi160.runtime.delivery;

import java.util.IdentityHashMap;

/**
 * One lock for each listener, shared by all sensors, so that a listener of several is called by one at a time. The
 * listener's own monitor would not do: its owner may hold that while it unregisters and we wait for the call to end.
 */
final class CallLocks {
    private static final IdentityHashMap<Object, CallLocks> LOCKS = new IdentityHashMap<>();

    private int users;

    private CallLocks() {}

    static synchronized Object acquire(Object listener) {
        CallLocks lock = LOCKS.computeIfAbsent(listener, unused -> new CallLocks());
        lock.users++;
        return lock;
    }

    static synchronized void release(Object listener) {
        LOCKS.computeIfPresent(listener, (unused, lock) -> --lock.users == 0 ? null : lock);
    }
}
