package org.eclipse.kura;

/** Only the codes that this project raises. */
public enum KuraErrorCode {
    INTERNAL_ERROR
}
