/** The driver's keys as immutable values, in which an illegal setting cannot be expressed. Internal: it may change with any release. */
@Export
package io.bmi160.driver.settings;

import org.osgi.annotation.bundle.Export;
