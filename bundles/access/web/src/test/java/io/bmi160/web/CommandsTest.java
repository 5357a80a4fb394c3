package io.bmi160.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandsTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String LOGIN = "Authorization: Bearer " + TOKEN;
    private static final String OWN_PAGE = "X-BMI160: page";

    private final FakeRunner runner = new FakeRunner();

    private Served served(Map<String, ?> keys) throws IOException {
        Served served = new Served(keys);
        served.services.runners.add(runner);
        return served;
    }

    private Served allowing(String lines) throws IOException {
        return served(Map.of("token", TOKEN, "allowed.commands", lines));
    }

    private static int post(Served served, String line, String... headers) throws IOException {
        String[] all =
                Stream.concat(Stream.of("Host: localhost"), Stream.of(headers)).toArray(String[]::new);
        return served.ask("POST /api/command?sensor=imu0&line=" + line.replace(' ', '+'), all)
                .status();
    }

    private static JsonNode state(Served served) throws IOException {
        return served.ask("GET /api/state?sensor=imu0", "Host: localhost", LOGIN)
                .json();
    }

    @Test
    void isReadOnlyUnlessBothKeysAreSet() throws Exception {
        try (Served noToken = served(Map.of("allowed.commands", "check"));
                Served noLines = served(Map.of("token", TOKEN))) {
            for (Served served : List.of(noToken, noLines)) {
                assertThat(post(served, "check", LOGIN, OWN_PAGE)).isEqualTo(405);
                assertThat(served.ask("GET /api/command?line=check", "Host: localhost", LOGIN, OWN_PAGE)
                                .status())
                        .isEqualTo(403);
                assertThat(state(served).at("/shown/commands")).isEmpty();
            }
            assertThat(state(noToken).get("warnings").toString()).contains("token", "allowed.commands");
            assertThat(runner.ran).isEmpty();
        }
    }

    @Test
    void onlyTheOwnPageWithTheTokenStartsOnlyAnAllowedLine() throws Exception {
        try (Served served = allowing("check")) {
            assertThat(post(served, "check", OWN_PAGE)).isEqualTo(401);
            assertThat(post(served, "check", LOGIN)).isEqualTo(403);
            assertThat(post(served, "check", LOGIN, OWN_PAGE, "Sec-Fetch-Site: same-site"))
                    .isEqualTo(403);
            assertThat(post(served, "vibration --baseline", LOGIN, OWN_PAGE)).isEqualTo(403);
            for (String method : List.of("GET", "HEAD", "OPTIONS")) {
                var answer = served.ask(method + " /api/command?line=check", "Host: localhost", LOGIN, OWN_PAGE);
                assertThat(answer.status()).isEqualTo(405);
                assertThat(answer.head()).doesNotContain("access-control");
            }
            assertThat(runner.refused).containsExactly("web vibration --baseline");

            assertThat(post(served, "check", LOGIN, OWN_PAGE, "Sec-Fetch-Site: same-origin"))
                    .isEqualTo(200);
            await().untilAsserted(() -> assertThat(runner.ran).containsExactly("web --sensor=imu0 check"));
        }
    }

    @Test
    void offersWholeLinesAndWhatAStarAllowsButNothingLocal() throws Exception {
        try (Served served = allowing("vibration --baseline --seconds 60, *, fetch *, alarms ack")) {
            JsonNode offered = state(served).at("/shown/commands");
            assertThat(offered.findValuesAsText("line"))
                    .containsExactly("vibration --baseline --seconds 60", "check", "vibration");
            assertThat(offered.findValuesAsText("summary")).containsExactly("learn", "Check", "Watch");
        }
    }

    @Test
    void aRunShowsItsProgressAndResultAndIsNotStartedTwice() throws Exception {
        try (Served served = allowing("check, check *")) {
            assertThat(post(served, "check", LOGIN, OWN_PAGE)).isEqualTo(200);
            await().until(() ->
                    state(served).at("/shown/runs/0/progress").asText().equals(FakeRunner.PROGRESS));
            assertThat(post(served, "check", LOGIN, OWN_PAGE)).isEqualTo(409);
            for (int more = 1; more <= CommandRuns.MOST_AT_ONCE; more++) {
                assertThat(post(served, "check " + more, LOGIN, OWN_PAGE))
                        .isEqualTo(more < CommandRuns.MOST_AT_ONCE ? 200 : 409);
            }

            runner.end.countDown();
            await().until(() -> !state(served).findValuesAsText("exit_status").contains("null"));
            assertThat(state(served).at("/shown/runs/3/results").asText()).isEqualTo(FakeRunner.RESULT);
            assertThat(post(served, "check", LOGIN, OWN_PAGE)).isEqualTo(200);
        }
    }

    private static final class FakeRunner implements CommandRunner {
        static final String PROGRESS = "halfway";
        static final String RESULT = "All passed.";

        final List<String> ran = new CopyOnWriteArrayList<>();
        final List<String> refused = new CopyOnWriteArrayList<>();
        final CountDownLatch end = new CountDownLatch(1);

        record Result(int exitStatus, String json, String text, Optional<String> error) implements CommandResult {}

        @Override
        public List<CommandSpec> commands() {
            return List.of(
                    CommandSpec.of("check", "Check").withRemoteUse(),
                    CommandSpec.of("nvm", "Write"),
                    CommandSpec.of("vibration", "Watch").withFlag("--baseline", "learn", Effect.CHANGES));
        }

        @Override
        public int run(List<String> words, CommandConsole console) {
            throw new AssertionError("The page is no local console");
        }

        @Override
        public CommandResult runRemotely(List<String> words) {
            throw new AssertionError("A door names itself");
        }

        @Override
        public CommandResult runRemotely(String door, List<String> words, Consumer<String> progress) {
            ran.add(door + " " + String.join(" ", words));
            progress.accept(PROGRESS);
            try {
                end.await();
                return new Result(0, "{}", RESULT, Optional.empty());
            } catch (InterruptedException stopped) {
                return new Result(1, "", "", Optional.of("Interrupted."));
            }
        }

        @Override
        public Effect remoteEffect(List<String> words) throws CommandException {
            if (words.contains("nvm")) {
                throw CommandException.wrongUsage("local only");
            }
            return Effect.CHANGES;
        }

        @Override
        public void reportRefusal(String door, List<String> words, String reason) {
            refused.add(door + " " + String.join(" ", words));
        }
    }
}
