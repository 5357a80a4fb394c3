/**
 * Things that happen to a sensor, such as a tap or a fall.
 *
 * <p>Register a {@link io.bmi160.api.event.SensorEventListener} service, or an EventAdmin handler for the topics
 * {@code io/bmi160/event/*}.
 */
@Export
@Version("1.1.0")
package io.bmi160.api.event;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
