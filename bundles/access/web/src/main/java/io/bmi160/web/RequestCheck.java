package io.bmi160.web;

import com.sun.net.httpserver.HttpExchange;
import java.util.Arrays;
import java.util.List;

/** What every request must pass, whatever it asks for. */
final class RequestCheck {
    static final String COMMAND_PATH = "/api/command";
    private static final String OWN_HEADER = "X-BMI160";
    private static final int LONGEST_TARGET = 2048;
    private static final int LONGEST_HOST = 260;

    private final WebSettings settings;
    private final boolean takesCommands;

    RequestCheck(WebSettings settings, boolean takesCommands) {
        this.takesCommands = takesCommands;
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
        if (takesCommands && COMMAND_PATH.equals(request.getRequestURI().getRawPath())) {
            checkMethod(request, reply, "POST");
            checkSentByOwnPage(request);
        } else {
            checkMethod(request, reply, "GET", "HEAD");
        }
        if (request.getRequestURI().toString().length() > LONGEST_TARGET) {
            throw new Refusal(Refusal.URI_TOO_LONG, "An address may have " + LONGEST_TARGET + " characters at most.");
        }
    }

    private static void checkMethod(HttpExchange request, Reply reply, String... allowed) throws Refusal {
        if (!Arrays.asList(allowed).contains(request.getRequestMethod())) {
            reply.header("Allow", String.join(", ", allowed));
            throw new Refusal(
                    Refusal.METHOD_NOT_ALLOWED, "This address takes only " + String.join(" or ", allowed) + ".");
        }
    }

    /**
     * A browser adds the token to another site's requests too. But it lets that site set a header of its own only after
     * asking with OPTIONS, which is refused. Where it also says who asks, that must be this page.
     */
    private static void checkSentByOwnPage(HttpExchange request) throws Refusal {
        String site = request.getRequestHeaders().getFirst("Sec-Fetch-Site");
        if (!request.getRequestHeaders().containsKey(OWN_HEADER) || (site != null && !site.equals("same-origin"))) {
            throw new Refusal(Refusal.FORBIDDEN, "Only the gateway's own page may start a command.");
        }
    }
}
