/** Kura's tamper detection, fed by motion events. */
package io.bmi160.kura.tamper;
