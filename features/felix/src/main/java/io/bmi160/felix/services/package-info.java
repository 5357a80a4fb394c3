/** The standard OSGi services that the launcher adds for users' bundles: EventAdmin and the LogService. */
package io.bmi160.felix.services;
