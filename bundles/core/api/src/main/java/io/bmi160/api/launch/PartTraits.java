package io.bmi160.api.launch;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Attribute;
import org.osgi.annotation.bundle.Capability;

/**
 * Tells the launcher, as a capability of the bundle, how a part differs from the usual one that has one configuration for
 * each sensor. Put it on the part's component.
 */
@Capability(namespace = PartTraits.NAMESPACE)
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface PartTraits {
    /** The capability's namespace. */
    String NAMESPACE = "io.bmi160.part";

    /** The last word of the factory PID. */
    @Attribute
    String part();

    /** Whether it leads to a chip. A sensor has one such part, and {@code --input} leaves it out. */
    @Attribute
    boolean bus() default false;

    /**
     * The key that tells its configurations apart in place of {@code sensor}, with its default, such as
     * {@code name=default}. With {@code port}, the key {@code host} counts too, and any number of them may have port 0.
     */
    @Attribute
    String identity() default "";
}
