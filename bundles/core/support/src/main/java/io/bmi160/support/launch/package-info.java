/** The components that keep a framework's start and stop in order. */
package io.bmi160.support.launch;
