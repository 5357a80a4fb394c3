package io.bmi160.steps.internal;

import io.bmi160.support.state.CheckedFile;
import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;

/** Cause and cure of a failure with the state file. */
final class DiskFailure {
    private DiskFailure() {}

    static String explain(CheckedFile file, Exception failure) {
        String cause = Disk.cause(failure);
        return (cause.contains(file.toString()) ? cause : file + ": " + cause) + ". Correct that, or set "
                + StateDirectory.PROPERTY + " (--state) to another directory.";
    }
}
