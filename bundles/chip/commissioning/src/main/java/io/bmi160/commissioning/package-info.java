/** The {@code Commissioning} service of each sensor that has a chip. */
package io.bmi160.commissioning;
