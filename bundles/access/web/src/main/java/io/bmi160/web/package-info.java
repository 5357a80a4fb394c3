/** A read-only page for commissioning, and metrics for Prometheus. */
package io.bmi160.web;
