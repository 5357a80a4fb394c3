/** What the command line and the gateway agree on. The runnable jar also has it on its class path. */
package io.bmi160.control.wire;
