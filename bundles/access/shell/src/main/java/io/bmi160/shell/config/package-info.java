/** The commands {@code config} and {@code config set}, and the places where containers keep a configuration. */
package io.bmi160.shell.config;
