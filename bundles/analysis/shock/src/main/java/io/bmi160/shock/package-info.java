/**
 * The seconds around a shock, stored as a recording. Configure {@code io.bmi160.shock}, and take the
 * {@link io.bmi160.shock.ShockRecorder} service.
 */
@Export
@Version("1.0.0")
package io.bmi160.shock;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
