package io.bmi160.mqtt;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that containers show. {@link MqttSettings} reads the values. */
@ObjectClassDefinition(
        id = MqttMetatype.PID,
        name = "BMI160 MQTT publisher",
        description = "Publishes the readings and events of every sensor to one MQTT broker.")
@interface MqttMetatype {
    String PID = "io.bmi160.mqtt";

    @AttributeDefinition(
            name = "Broker URL",
            description = "mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS. Nothing is published without it.",
            required = false)
    String url();

    @AttributeDefinition(
            name = "Topic prefix",
            description = "{gateway} stands for this gateway's own id, and {host} for its host name.")
    String topic() default MqttSettings.DEFAULT_TOPIC;

    @AttributeDefinition(
            name = "Client id",
            description = "No two clients of a broker may share one. If empty, it is made from the gateway's id.",
            required = false)
    String client_id();

    @AttributeDefinition(name = "User", description = "The name to log in with.", required = false)
    String user();

    @AttributeDefinition(
            name = "Password",
            description = "The user's password. Without TLS it crosses the network in the clear.",
            type = AttributeType.PASSWORD,
            required = false)
    String password();

    @AttributeDefinition(
            name = "CA file",
            description = "A PEM file with the authorities to trust. If empty, Java's own list is used.",
            required = false)
    String tls_ca_file();

    @AttributeDefinition(
            name = "Client certificate file",
            description = "A PEM file with this gateway's certificate, followed by any intermediate ones.",
            required = false)
    String tls_certificate_file();

    @AttributeDefinition(
            name = "Client key file",
            description = "A PEM file with the certificate's key, without a passphrase. If empty, the key is read from"
                    + " the certificate's file.",
            required = false)
    String tls_key_file();

    @AttributeDefinition(
            name = "Interval (s)",
            description = "The time between two messages with a sensor's readings. Events go at once.",
            min = "0.1",
            max = "86400")
    double interval_s() default 10;

    @AttributeDefinition(
            name = "Keep-alive (s)",
            description = "After one and a half times this without a sign of life, the broker publishes 'offline'.",
            min = "5",
            max = "1200")
    int keep_alive_s() default 30;

    @AttributeDefinition(
            name = "Queue size (events)",
            description =
                    "How many events wait on the disk for the broker. Beyond that, routine ones are dropped first.",
            min = "1",
            max = "100000")
    int queue_max_events() default 2000;

    @AttributeDefinition(
            name = "Ignored events",
            description = "Types of event that are not published, with commas between them, such as step, any.motion.",
            required = false)
    String ignored_events();

    @AttributeDefinition(
            name = "Name",
            description = "Names the queue. To publish to a second broker, give its configuration another name.")
    String name() default MqttSettings.DEFAULT_NAME;
}
