package org.eclipse.kura;

/** Only the codes that this project raises. */
public enum KuraErrorCode {
    CONFIGURATION_ERROR,
    INTERNAL_ERROR,
    OPERATION_NOT_SUPPORTED,
    SERVICE_UNAVAILABLE,
    IO_ERROR
}
