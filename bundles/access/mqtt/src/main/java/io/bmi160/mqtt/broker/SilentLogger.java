package io.bmi160.mqtt.broker;

import java.util.ResourceBundle;
import org.eclipse.paho.client.mqttv3.logging.Logger;

/** Stands in for Paho's logger, which needs java.logging and would repeat each fault that we report. Paho creates it by name. */
public final class SilentLogger implements Logger {
    @Override
    public void initialise(ResourceBundle texts, String id, String resource) {}

    @Override
    public void setResourceName(String resource) {}

    @Override
    public boolean isLoggable(int level) {
        return false;
    }

    @Override
    public String formatMessage(String key, Object[] inserts) {
        return key;
    }

    @Override
    public void dumpTrace() {}

    @Override
    public void severe(String type, String method, String key) {}

    @Override
    public void severe(String type, String method, String key, Object[] inserts) {}

    @Override
    public void severe(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void warning(String type, String method, String key) {}

    @Override
    public void warning(String type, String method, String key, Object[] inserts) {}

    @Override
    public void warning(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void info(String type, String method, String key) {}

    @Override
    public void info(String type, String method, String key, Object[] inserts) {}

    @Override
    public void info(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void config(String type, String method, String key) {}

    @Override
    public void config(String type, String method, String key, Object[] inserts) {}

    @Override
    public void config(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void fine(String type, String method, String key) {}

    @Override
    public void fine(String type, String method, String key, Object[] inserts) {}

    @Override
    public void fine(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void finer(String type, String method, String key) {}

    @Override
    public void finer(String type, String method, String key, Object[] inserts) {}

    @Override
    public void finer(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void finest(String type, String method, String key) {}

    @Override
    public void finest(String type, String method, String key, Object[] inserts) {}

    @Override
    public void finest(String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void log(int level, String type, String method, String key, Object[] inserts, Throwable thrown) {}

    @Override
    public void trace(int level, String type, String method, String key, Object[] inserts, Throwable thrown) {}
}
