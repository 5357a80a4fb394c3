package org.eclipse.kura.configuration.metatype;

/** Only the types that our form has. */
public enum Scalar {
    STRING,
    DOUBLE,
    INTEGER,
    BOOLEAN
}
