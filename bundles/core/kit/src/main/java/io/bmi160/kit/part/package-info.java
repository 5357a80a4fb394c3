/** What a part is made from: its description, its components, and its link to a sensor. Internal: it may change with any release. */
@Export
package io.bmi160.kit.part;

import org.osgi.annotation.bundle.Export;
