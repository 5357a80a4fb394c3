package io.bmi160.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.bmi160.kit.result.Sources;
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
    private final Services services;
    private final Sources sources;
    private final Recent recent;
    private final Commands commands;
    private final DiskTurns disk = new DiskTurns();
    private final TextLabels texts = new TextLabels();
    private final AtomicBoolean hasFailed = new AtomicBoolean();

    Routes(WebSettings settings, Workers workers, Services services, Recent recent, CommandRuns runs) {
        this.workers = workers;
        this.services = services;
        this.recent = recent;
        sources = services.sources;
        commands = new Commands(settings, services.runners, runs);
        requestCheck = new RequestCheck(settings, commands.isOpen());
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
                reply.text(Reply.OK, "text/plain; version=0.0.4", new Metrics(sources, recent, texts)::writeTo);
                break;
            case "/api/state":
                reply.json(new StateView(services, recent, commands)
                        .of(query.get("sensor"), query.get("all").equals("true")));
                break;
            case "/api/live":
                reply.json(LiveView.of(sources, recent, sensorIn(query), query.get("cursor")));
                break;
            case "/api/spectrum":
                reply.json(SpectrumView.of(
                        sources,
                        sensorIn(query),
                        query.get("quantity").equals("velocity"),
                        query.wholeNumber("highest_hz")));
                break;
            case "/api/trend":
                String sensor = sensorIn(query);
                long spanSeconds = query.wholeNumber("span_s");
                reply.json(disk.read(() -> TrendView.of(services, sensor, query.get("reading"), spanSeconds)));
                break;
            case "/api/files":
                Downloads downloads = new Downloads(sources, sensorIn(query));
                reply.json(disk.read(() -> downloads.list(query.get("order"))));
                break;
            case RequestCheck.COMMAND_PATH:
                commands.start(query.get("sensor"), query.get("line"));
                reply.json(out -> out.write("{}"));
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
