/** What the chip is to be brought to, worked out from settings, features, calibration and bus. It touches no chip. */
package io.bmi160.driver.plan;
