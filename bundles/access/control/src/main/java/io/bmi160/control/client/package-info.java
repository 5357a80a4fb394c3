/** The command line's side. The runnable jar has it on its class path, and runs it without a framework. */
package io.bmi160.control.client;
