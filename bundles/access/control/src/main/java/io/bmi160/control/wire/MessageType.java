package io.bmi160.control.wire;

/** From {@link #RESULTS} on, each is a call by the gateway, which waits for {@link #DONE} or {@link #FAILED}. */
public enum MessageType {
    /** To the client: the gateway's process, and its configuration folder. Each may be empty. */
    WELCOME,
    /** To the client, in place of {@link #WELCOME}: why it is not served. */
    REFUSED,
    /** To the client, as the last message: the exit status. */
    EXIT,
    /** To the gateway, as the first message: whether results and notes go to terminals, then the words. */
    RUN,
    /** To the gateway: the client is alive. */
    HEARTBEAT,
    /** To the gateway: Ctrl-C. */
    INTERRUPT,
    /** To the gateway: what the call returns, if anything. */
    DONE,
    /** To the gateway: see {@link Failures}. */
    FAILED,
    /** The text. */
    RESULTS,
    /** The text. */
    NOTES,
    /** The question. */
    ASK,
    /** The path. */
    KIND,
    /** Two paths. */
    IS_SAME_FILE,
    /** The path and the limit. */
    READ,
    /** The path, and whether to overwrite. It returns a handle. */
    CREATE,
    /** The same. */
    CREATE_DRAFT,
    /** The folder, then each file's name and content. */
    REPLACE,
    /** The handle and the bytes. */
    APPEND,
    /** The handle. */
    SIZE,
    /** The handle and the size. */
    TRUNCATE,
    /** The handle of a draft. */
    COMMIT,
    /** The handle. */
    CLOSE
}
