/**
 * Samples and status of BMI160 motion sensors.
 *
 * <p>Register a {@link io.bmi160.api.SampleListener} service to get every sample, or take the
 * {@link io.bmi160.api.Bmi160} service for the latest one and the status.
 *
 * <p>Values are in SI units, along the axes that the driver's {@code mount} key defines. Times are nanoseconds on the
 * monotonic clock, which is that of {@link java.lang.System#nanoTime()} unless a simulator runs in virtual time. No
 * method takes or returns {@code null}.
 */
@Export
@Version("1.1.0")
package io.bmi160.api;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
