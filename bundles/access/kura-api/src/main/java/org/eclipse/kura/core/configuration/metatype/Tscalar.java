package org.eclipse.kura.core.configuration.metatype;

/** Only the types that our form has. */
public enum Tscalar {
    STRING,
    DOUBLE,
    INTEGER,
    BOOLEAN
}
