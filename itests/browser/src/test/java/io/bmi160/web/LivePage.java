package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.felix.Gateway;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;

/** Sets up the page, and asks it without a browser. */
final class LivePage {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private LivePage() {}

    /** Returns a gateway with a copy of config/simulator, whose page takes any free port. */
    static Gateway gatewayIn(Path folder) throws IOException {
        Gateway gateway = new Gateway(folder);
        gateway.copyExample("simulator");
        gateway.configure("web-page", "port = 0");
        return gateway;
    }

    static String get(URI address, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(address).timeout(Duration.ofSeconds(30));
        HttpResponse<String> response = CLIENT.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }
}
