package io.bmi160.web;

import com.sun.net.httpserver.HttpExchange;
import java.util.List;

/** What every request must pass, whatever it asks for. */
final class RequestCheck {
    private static final int LONGEST_TARGET = 2048;
    private static final int LONGEST_HOST = 260;

    private final WebSettings settings;

    RequestCheck(WebSettings settings) {
        this.settings = settings;
    }

    void check(HttpExchange request, Reply reply) throws Refusal {
        if (settings.isClosed) {
            throw new Refusal(Refusal.FORBIDDEN, WebSettings.CLOSED);
        }
        List<String> hosts = request.getRequestHeaders().get("Host");
        if (hosts == null || hosts.size() != 1 || hosts.get(0).length() > LONGEST_HOST) {
            throw new Refusal(Refusal.BAD_REQUEST, "Send one Host header.");
        }
        if (!settings.allowedHosts.allows(hosts.get(0))) {
            throw new Refusal(
                    Refusal.FORBIDDEN,
                    "This gateway does not answer to that name. Use its IP address, or add the name to allowed.hosts of "
                            + WebSettings.PID + ".");
        }
        String authorization = request.getRequestHeaders().getFirst("Authorization");
        if (settings.token.isPresent() && !settings.token.get().isIn(authorization == null ? "" : authorization)) {
            reply.header("WWW-Authenticate", "Basic realm=\"BMI160\"");
            reply.header("WWW-Authenticate", "Bearer realm=\"BMI160\"");
            throw new Refusal(
                    Refusal.UNAUTHORIZED, "Give the token as the password, with any user name, or as a bearer token.");
        }
        if (!request.getRequestMethod().equals("GET")
                && !request.getRequestMethod().equals("HEAD")) {
            reply.header("Allow", "GET, HEAD");
            throw new Refusal(Refusal.METHOD_NOT_ALLOWED, "This server is read-only. Use GET or HEAD.");
        }
        if (request.getRequestURI().toString().length() > LONGEST_TARGET) {
            throw new Refusal(Refusal.URI_TOO_LONG, "An address may have " + LONGEST_TARGET + " characters at most.");
        }
    }
}
