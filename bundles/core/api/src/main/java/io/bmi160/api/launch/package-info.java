/** What the runnable jar's launcher asks of the bundles. Internal: it may change with any release. */
@Export
@Version("1.0.0")
package io.bmi160.api.launch;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
