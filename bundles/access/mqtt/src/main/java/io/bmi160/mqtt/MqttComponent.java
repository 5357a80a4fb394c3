package io.bmi160.mqtt;

final class MqttComponent {}
