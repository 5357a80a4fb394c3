/** Self-test, offsets, level and NVM: the measurements, what is stored of them, and their commands. */
package io.bmi160.driver.commission;
