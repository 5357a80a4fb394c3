/** Joins the parts that analyse samples to their sensors. Internal: it may change with any release. */
@Export
package io.bmi160.support.analysis;

import org.osgi.annotation.bundle.Export;
