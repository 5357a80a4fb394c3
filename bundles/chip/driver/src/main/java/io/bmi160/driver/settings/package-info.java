/** The driver's configuration as immutable values, in which an illegal setting cannot be expressed. */
package io.bmi160.driver.settings;
