package io.bmi160.web;

final class WebComponent {}
