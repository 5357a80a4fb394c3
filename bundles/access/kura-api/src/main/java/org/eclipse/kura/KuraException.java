package org.eclipse.kura;

import java.util.Arrays;
import org.osgi.annotation.versioning.ProviderType;

/** Kura words the message from a pattern for each code; here it is the code and the arguments. */
@ProviderType
public class KuraException extends Exception {
    private static final long serialVersionUID = 1L;

    public KuraException(KuraErrorCode code, Throwable cause, Object... arguments) {
        super(code + " " + Arrays.toString(arguments), cause);
    }
}
