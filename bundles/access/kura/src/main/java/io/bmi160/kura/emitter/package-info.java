/** The wire component that emits every sample. */
package io.bmi160.kura.emitter;
