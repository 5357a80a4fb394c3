package io.bmi160.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.bmi160.support.result.Sources;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each request to what answers it. Paths are compared as they arrive, and never decoded or resolved. */
final class Routes implements HttpHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

    private final RequestCheck requestCheck;
    private final Workers workers;
    private final Sources sources;
    private final History history;
    private final TextLabels texts = new TextLabels();
    private final AtomicBoolean hasFailed = new AtomicBoolean();

    Routes(RequestCheck requestCheck, Workers workers, Sources sources, History history) {
        this.requestCheck = requestCheck;
        this.workers = workers;
        this.sources = sources;
        this.history = history;
    }

    @Override
    public void handle(HttpExchange request) throws IOException {
        workers.resume();
        Reply reply = new Reply(request, workers);
        try {
            requestCheck.check(request, reply);
            URI target = request.getRequestURI();
            answer(String.valueOf(target.getRawPath()), new Query(target.getRawQuery()), reply);
        } catch (Refusal refusal) {
            reply.text(refusal.status, "text/plain", out -> out.write(refusal.getMessage() + "\n"));
        } catch (RuntimeException failure) {
            if (!hasFailed.getAndSet(true)) {
                LOG.warn("A request for the live page failed. Further failures are not logged.", failure);
            }
            if (reply.hasBegun()) {
                throw failure;
            }
            reply.text(Refusal.SERVER_ERROR, "text/plain", out -> out.write("A part failed. See the gateway's log.\n"));
        }
    }

    private void answer(String path, Query query, Reply reply) throws IOException, Refusal {
        switch (path) {
            case "/metrics":
                reply.text(Reply.OK, "text/plain; version=0.0.4", new Metrics(sources, history, texts)::writeTo);
                break;
            case "/api/state":
                reply.json(StateView.of(sources, history, query.get("sensor")));
                break;
            case "/api/live":
                reply.json(LiveView.of(sources, history, sensorIn(query), query.get("cursor")));
                break;
            case "/api/spectrum":
                reply.json(SpectrumView.of(sources, sensorIn(query)));
                break;
            case "/api/files":
                reply.json(new Downloads(sources, sensorIn(query)).list());
                break;
            case "/download":
                new Downloads(sources, sensorIn(query)).send(query.get("part"), query.get("name"), reply);
                break;
            default:
                PageFiles.send(path, reply);
        }
    }

    private String sensorIn(Query query) throws Refusal {
        if (!sources.sensorNames().contains(query.get("sensor"))) {
            throw new Refusal(Refusal.NOT_FOUND, "There is no such sensor. Pick one on the page.");
        }
        return query.get("sensor");
    }
}
