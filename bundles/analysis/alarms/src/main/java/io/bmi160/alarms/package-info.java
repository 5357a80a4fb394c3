/** The components of the alarm list: its service, its readings and its commands. */
package io.bmi160.alarms;
