/** What parts share to report their results. Internal: it may change with any release. */
@Export
package io.bmi160.kit.result;

import org.osgi.annotation.bundle.Export;
