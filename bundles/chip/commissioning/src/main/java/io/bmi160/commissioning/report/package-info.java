/** The command {@code report}: one file from which a maintainer can judge a fault. */
package io.bmi160.commissioning.report;
