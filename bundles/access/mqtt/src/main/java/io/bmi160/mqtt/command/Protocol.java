package io.bmi160.mqtt.command;

/** The names and limits that docs/reference/remote-commands.md promises. */
public final class Protocol {
    public static final int VERSION = 1;
    public static final String STATUS_TOPIC = "/status";
    public static final String REQUEST_TOPIC = "/request";
    public static final String REPLY_TOPIC = "/reply";
    public static final int LONGEST_REQUEST_BYTES = 4096;

    /** With its topic, within the 8092 bytes that Moquette takes by default. */
    static final int LONGEST_REPLY_BYTES = 7000;

    /** How long the id of a change can take up room. */
    public static final int LONGEST_EXPIRY_SECONDS = 3600;

    public static final String RUNNING = "running";
    public static final String DONE = "done";
    public static final String REFUSED = "refused";
    public static final String PART = "part";

    public static final String BUSY = "busy";
    public static final String REPEATED = "repeated";

    private Protocol() {}
}
