/** The driver in an OSGi framework. */
package io.bmi160.driver.component;
