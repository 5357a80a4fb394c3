/** A page that shows how each machine is, and metrics for Prometheus. */
package io.bmi160.web;
