/** Runs a sensor in an OSGi framework: its thread, its services, its listeners and EventAdmin. Internal: it may change with any release. */
@Export
package io.bmi160.runtime.host;

import org.osgi.annotation.bundle.Export;
