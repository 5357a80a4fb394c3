/** Tests an application against the real driver and parts on a simulated chip, in virtual time and without a framework. */
package io.bmi160.testkit;
