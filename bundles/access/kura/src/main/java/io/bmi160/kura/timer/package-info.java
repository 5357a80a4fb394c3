/** Threads for work that is due later. */
package io.bmi160.kura.timer;
