/** Captures the seconds around a shock. */
@Export
@Version("1.0.0")
package io.bmi160.shock;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
