/** The gateway's side. */
package io.bmi160.control.server;
