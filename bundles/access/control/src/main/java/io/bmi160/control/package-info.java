/** The part that lets the command line into a running gateway. */
package io.bmi160.control;
