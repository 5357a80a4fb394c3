/**
 * Named values that any part can offer, such as {@code accel.x.mps2} or {@code steps}.
 *
 * <p>Register a {@link io.bmi160.api.reading.ReadingSource} service, and its readings appear in the command
 * {@code readings} and among Kura's channels. A part that stores files offers them as a
 * {@link io.bmi160.api.reading.FileSource}, and one that has a spectrum registers a
 * {@link io.bmi160.api.reading.SpectrumSource}.
 */
@Export
@Version("1.1.0")
package io.bmi160.api.reading;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
