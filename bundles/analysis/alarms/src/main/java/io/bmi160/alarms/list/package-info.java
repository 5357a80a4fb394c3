/** One sensor's alarms: when they need an acknowledgement, and how they are stored. */
package io.bmi160.alarms.list;
