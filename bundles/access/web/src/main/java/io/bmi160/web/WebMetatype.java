package io.bmi160.web;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.AttributeType;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The form that containers show. {@link WebSettings} reads the values. */
@ObjectClassDefinition(
        id = WebMetatype.PID,
        name = "BMI160 live page",
        description = "Serves a read-only page for commissioning, and /metrics for Prometheus, for all sensors.")
@interface WebMetatype {
    String PID = "io.bmi160.web";

    @AttributeDefinition(
            name = "Address",
            description = "The IP address to listen on. 127.0.0.1 serves this machine alone; 0.0.0.0 serves every"
                    + " network, and needs a token. In Kura, also add the port under Firewall, Open Ports.")
    String host() default "127.0.0.1";

    @AttributeDefinition(name = "Port", description = "The TCP port. 0 takes any free one.", min = "0", max = "65535")
    int port() default 8160;

    @AttributeDefinition(
            name = "Spare ports",
            description = "How many of the following ports to try if that one is busy. The log names the one in use.",
            min = "0",
            max = "100")
    int spare_ports() default 0;

    @AttributeDefinition(
            name = "Token",
            description = "16 to 256 ASCII characters without spaces. A browser asks for it as the password, with any"
                    + " user name; Prometheus sends it as a bearer token. To do without one again, enter none.",
            type = AttributeType.PASSWORD,
            required = false)
    String token() default "";

    @AttributeDefinition(
            name = "Host names",
            description = "The names under which clients reach this gateway, with commas between them. IP addresses and"
                    + " localhost always work.",
            required = false)
    String allowed_hosts() default "";
}
