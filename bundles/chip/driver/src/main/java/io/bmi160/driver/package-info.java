/** A sensor's life cycle, from its configuration and its bus to its status. Nothing here is exported. */
package io.bmi160.driver;
