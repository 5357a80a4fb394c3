/** A sensor, whatever feeds it. Internal: it may change with any release. */
@Export
package io.bmi160.runtime;

import org.osgi.annotation.bundle.Export;
