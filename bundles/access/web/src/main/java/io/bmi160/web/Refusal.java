package io.bmi160.web;

/** A request that gets an error status, with the cause and the cure as plain text. */
@SuppressWarnings("serial")
final class Refusal extends Exception {
    static final int BAD_REQUEST = 400;
    static final int UNAUTHORIZED = 401;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int METHOD_NOT_ALLOWED = 405;
    static final int CONFLICT = 409;
    static final int URI_TOO_LONG = 414;
    static final int SERVER_ERROR = 500;
    static final int UNAVAILABLE = 503;

    final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
