/** Vibration levels, spectrum, run hours and a machine's condition. */
@Export
@Version("1.1.0")
package io.bmi160.vibration;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
