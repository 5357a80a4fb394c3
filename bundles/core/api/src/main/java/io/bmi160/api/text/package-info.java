/** Text as people save and type it. It lies here because the launcher needs it too. Internal: it may change with any release. */
@Export
@Version("1.0.0")
package io.bmi160.api.text;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
