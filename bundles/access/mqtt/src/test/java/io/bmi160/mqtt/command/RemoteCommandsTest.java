package io.bmi160.mqtt.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What runs, what does not, and what the answer is. */
class RemoteCommandsTest {
    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void start() {
        bench = new Bench(folder).start();
    }

    @Test
    void answersWithTheResultsOrTheirText() {
        bench.results = "{\"a\":1}\n{\"a\":2}";
        String words = "{\"version\":1,\"id\":\"2\",\"expires_s\":%d.5,\"command\":[\"status\"],\"format\":\"text\"}";

        assertThat(bench.send(bench.request("1", "status"), words.formatted(bench.now.getEpochSecond() + 9)))
                .containsExactly(
                        "{\"version\":1,\"id\":\"1\",\"state\":\"done\",\"exit_status\":0,\"error\":null,"
                                + "\"results\":[{\"a\":1},{\"a\":2}]}",
                        "{\"version\":1,\"id\":\"2\",\"state\":\"done\",\"exit_status\":0,\"error\":null,"
                                + "\"text\":\"for people\\u000a\"}");
    }

    @Test
    void subscribesOnlyWhileSomethingIsAllowed() {
        bench.allow("");
        assertThat(bench.subscriptions).isEmpty();
        bench.start();
        assertThat(bench.send(bench.request("1", "status"))).isEmpty();
        assertThat(bench.subscriptions).isEmpty();
        assertThat(folder).isEmptyDirectory();

        bench.allow("status");
        assertThat(bench.subscriptions).containsExactly(Bench.TOPIC);
    }

    @Test
    void aRequestThatIsOnItsWayWhenTheDoorShutsRunsNothing() {
        bench.publish(bench.request("1", "reset").getBytes(UTF_8), false);
        bench.allow("");

        assertThat(bench.send()).isEmpty();
        assertThat(bench.runs).isEmpty();
    }

    @Test
    void allowsLineByLineAndKeyByKey() {
        assertRefused(bench.request("1", "reset --all"), "not.allowed", "allowed.commands");
        assertRefused(bench.request("2", "config set vibration.hold.s=1 driver.accel.rate.hz=25"), "not.allowed", "");
        assertRefused(bench.request("3", "nvm"), "usage", "local");
        assertThat(bench.refusals).hasSize(3).contains("mqtt: reset --all");

        bench.ask(bench.request("4", "config set vibration.hold.s=1"));
        assertThat(bench.runs).containsExactly("config set vibration.hold.s=1");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 150})
    void aRetainedRequestRunsNothingThoughItArrivesWithoutTheFlag(int brokersDelayMillis) {
        bench.retainedDelay = Duration.ofMillis(brokersDelayMillis);
        bench.publish(bench.request("1", "reset").getBytes(UTF_8), true);

        assertThat(bench.ask(bench.request("2", "status")).text("id")).isEqualTo("2");
        assertThat(bench.ask(bench.request("3", "status")).text("id")).isEqualTo("3");
        assertThat(bench.refusals).containsExactly("mqtt: reset");

        assertThat(bench.start().send()).isEmpty();
        bench.publish(new byte[0], true);
        assertThat(bench.send()).isEmpty();
        assertThat(bench.runs).containsExactly("status", "status");
    }

    @Test
    void aRequestRunsNothingIfTheConnectionEndsBeforeTheBrokerHasSaidWhatItRetains() {
        bench.answers = false;
        String request = bench.request("1", "reset");
        assertThat(bench.send(request)).isEmpty();
        bench.commands.detach();
        bench.answers = true;
        bench.connect();
        assertThat(bench.send()).isEmpty();
        assertThat(bench.runs).isEmpty();

        assertThat(bench.ask(request).count("exit_status")).isZero();
    }

    @Test
    void anExpiredRequestRunsNothingAndGetsNoAnswer() {
        assertThat(bench.send(bench.request("1", "reset", -1), bench.request("2", "status", 0)))
                .isEmpty();

        assertThat(bench.runs).isEmpty();
        assertThat(bench.refusals).containsExactly("mqtt: reset", "mqtt: status");
    }

    @Test
    void aRepeatedRequestGetsTheSameAnswerAlsoAfterItHasExpired() {
        String request = bench.request("1", "reset");
        String first = bench.send(request).get(0);
        bench.pass(Duration.ofHours(2));

        assertThat(bench.send(request)).containsExactly(first.replaceFirst("}$", ",\"repeated\":true}"));
        assertThat(bench.ask(bench.request("1", "selftest")).text("reason")).isEqualTo("repeated");
        assertThat(bench.runs).containsExactly("reset");
    }

    @Test
    void twoCopiesThatArriveTogetherRunOnce() {
        String request = bench.request("1", "reset");

        assertThat(bench.send(request, request)).last().asString().contains("\"done\"");
        assertThat(bench.runs).hasSize(1);
    }

    @Test
    void anOversizedRequestIsAnswered() {
        String padded = bench.request("big", "reset").replace("}", " ".repeat(5000) + "}");

        assertThat(assertRefused(padded, "oversized", "4096").text("id")).isEqualTo("big");
        assertThat(bench.ask(padded.substring(0, 4095) + "}").text("state")).isEqualTo("done");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reset",
                "[]",
                "null",
                "{'id':'1','expires_s':T,'command':'reset'",
                "{'id':'1','expires_s':T,'command':'reset'} x",
                "{'id':'1','expires_s':T,'command':'reset'}{}",
                "{'id':'1','expires_s':T,'command':'status','command':'reset'}",
                "{'expires_s':T,'command':'reset'}",
                "{'id':1,'expires_s':T,'command':'reset'}",
                "{'id':'a b','expires_s':T,'command':'reset'}",
                "{'id':'1','command':'reset'}",
                "{'id':'1','expires_s':'T','command':'reset'}",
                "{'id':'1','expires_s':1e999999999,'command':'reset'}",
                "{'id':'1','expires_s':1e99999999999,'command':'reset'}",
                "{'id':'1','expires_s':T}",
                "{'id':'1','expires_s':T,'command':[]}",
                "{'id':'1','expires_s':T,'command':['reset',1]}",
                "{'id':'1','expires_s':T,'command':['config','set','vibration.a=1\\nb=2']}",
                "{'id':'1','expires_s':T,'command':['config','set','vibration.a=\u00ff']}",
                "{'id':'1','expires_s':T,'command':'reset','version':2}",
                "{'id':'1','expires_s':T,'command':'reset','format':'xml'}",
                "{'id':'1','expires_s':T,'command':'reset','cancel':'true'}",
                "{'id':'1','expires_s':T,'command':'reset','more':DEEP}"
            })
    void aMalformedRequestIsAnswered(String form) {
        String request = form.replace('\'', '"')
                .replace("T", String.valueOf(bench.now.getEpochSecond() + 30))
                .replace("DEEP", "[".repeat(1500) + "]".repeat(1500));
        bench.publish(request.getBytes(ISO_8859_1), false);

        assertThat(bench.send()).singleElement().asString().contains("\"reason\":\"malformed\"");
        assertThat(bench.runs).isEmpty();
    }

    @Test
    void everyDamagedCopyOfARequestGetsOneWellFormedAnswerAtMost() {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            byte[] request = bench.request("id" + i, "nvm").getBytes(UTF_8);
            request[random.nextInt(request.length)] = (byte) random.nextInt(256);
            bench.publish(request, false);

            assertThat(bench.send())
                    .hasSizeLessThan(2)
                    .allMatch(reply -> JsonTree.parse(reply).isWhole());
        }
        assertThat(bench.refusals).hasSize(300);
        assertThat(bench.runs).isEmpty();
    }

    @Test
    void whileTheClockIsUnsetItOnlyLooks() {
        List<String> requests =
                List.of(bench.request("1", "reset"), bench.request("2", "selftest"), bench.request("3", "status"));
        bench.now = Instant.EPOCH.plusSeconds(100);

        assertRefused(requests.get(0), "clock", "1970");
        assertRefused(requests.get(1), "clock", "1970");
        assertRefused(bench.request("4", "reset"), "clock", "1970");
        assertThat(bench.ask(requests.get(2)).count("exit_status")).isZero();
    }

    @Test
    void aClockThatStayedAtTheLastShutdownCannotMakeAnOldChangeLookNew() {
        String old = bench.request("1", "reset", -600);
        bench.now = bench.now.minus(Duration.ofDays(1));

        assertRefused(old, "clock", "expires_s");
    }

    @Test
    void aLongCommandSaysThatItRunsAndHoldsNoOtherUp() {
        bench.holdsCommands = true;
        String request = bench.request("long", "reset");
        bench.send(request);
        assertThat(bench.pass(Duration.ofSeconds(20)))
                .singleElement()
                .asString()
                .contains("\"running\"");
        assertThat(bench.ask(request).text("state")).isEqualTo("running");

        bench.send(bench.request("short", "status"));
        bench.unfinished.remove(1).run();
        assertThat(bench.send()).singleElement().asString().contains("\"short\"", "\"done\"");
    }

    @Test
    void passesProgressOn() {
        bench.holdsCommands = true;
        bench.send(bench.request("1", "reset"));
        bench.whileRunning = () -> assertThat(bench.pass(Duration.ofSeconds(2)))
                .containsExactly("{\"version\":1,\"id\":\"1\",\"state\":\"running\",\"progress\":\"half way\"}");

        bench.unfinished.remove(0).run();
        assertThat(bench.runs).hasSize(1);
    }

    @Test
    void aFifthCommandWaitsAndIsThenRefusedUntilThereIsRoom() {
        bench.holdsCommands = true;
        IntStream.range(0, 4).forEach(i -> bench.send(bench.request("long" + i, "status")));
        String fifth = bench.request("fifth", "reset");
        bench.send(fifth);

        assertThat(bench.pass(Duration.ofSeconds(4))).anyMatch(reply -> reply.matches(".*fifth.*\"busy\".*"));
        assertThat(bench.unfinished).hasSize(4);
        bench.holdsCommands = false;
        assertThat(bench.send(fifth)).anyMatch(reply -> reply.matches(".*fifth.*\"done\".*"));
    }

    @Test
    void cancellingInterruptsTheCommand() {
        bench.holdsCommands = true;
        bench.send(bench.request("1", "reset"), "{\"id\":\"other\",\"cancel\":true}");
        bench.whileRunning = () -> bench.send("{\"id\":\"1\",\"cancel\":true}");
        bench.unfinished.remove(0).run();

        assertThat(bench.send()).singleElement().asString().contains("\"exit_status\":1");
    }

    @Test
    void aReplyWaitsForTheNextConnection() {
        bench.holdsCommands = true;
        bench.send(bench.request("1", "reset"));
        bench.commands.detach();
        bench.unfinished.remove(0).run();
        bench.connect();

        assertThat(bench.send()).singleElement().asString().contains("\"done\"");
    }

    @Test
    void theLongestReplyComesInPartsThatBrokersTakeAndLetsOthersPass() {
        bench.results = "{\"a\":\"" + "\\\"".repeat(131_000) + "\"}";
        bench.whileRunning = () -> bench.results = bench.runs.size() == 1 ? bench.results : "{}";
        String id = "x".repeat(64);

        List<String> messages = bench.send(bench.request(id, "status"), bench.request("short", "status"));

        assertThat(messages.remove(1)).contains("\"short\"");
        assertThat(messages).allMatch(message -> message.getBytes(UTF_8).length <= 7000 - 16);
        List<JsonTree> parts = messages.stream().map(JsonTree::parse).toList();
        assertThat(parts)
                .allMatch(part -> part.count("parts") == parts.size() && part.count("part") == parts.indexOf(part));
        assertThat(parts.stream().map(part -> part.text("data")).collect(Collectors.joining()))
                .startsWith("{\"version\":1,\"id\":\"" + id + "\",\"state\":\"done\"")
                .endsWith("\"results\":[{\"a\":\"" + "\\\"".repeat(131_000) + "\"}]}");
    }

    @Test
    void aFloodIsDroppedBeyondWhatCanBeHeld() {
        String[] flood = IntStream.range(0, 5000).mapToObj(i -> "noise").toArray(String[]::new);

        assertThat(bench.send(flood)).hasSize(256);
        assertThat(bench.ask(bench.request("1", "reset")).count("exit_status")).isZero();
    }

    @Test
    void aRefusedSubscriptionIsReported() {
        bench.grants = false;
        bench.start();

        assertThat(bench.commands.problem()).get().asString().contains(Bench.TOPIC, "read");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSubscriptionThatKeepsEndingTheConnectionIsPaused(boolean isByAHugeMessage) {
        bench.answers = isByAHugeMessage;
        bench.isSkipping = isByAHugeMessage;
        bench.start().commands.detach();
        bench.connect();
        assertThat(bench.subscriptions).isNotEmpty();
        bench.commands.detach();
        bench.answers = true;
        bench.connect();

        bench.pass(Duration.ofMinutes(9));
        assertThat(bench.subscriptions).isEmpty();
        assertThat(bench.commands.problem()).get().asString().contains(Bench.TOPIC, "retained");
        bench.pass(Duration.ofMinutes(10));
        assertThat(bench.subscriptions).isNotEmpty();
        assertThat(bench.commands.problem()).isEmpty();
    }

    private JsonTree assertRefused(String request, String reason, String inError) {
        JsonTree reply = bench.ask(request);
        assertThat(reply.text("state")).isEqualTo("refused");
        assertThat(reply.text("reason")).isEqualTo(reason);
        assertThat(reply.count("exit_status")).isEqualTo(2);
        assertThat(reply.text("error")).contains(inError);
        assertThat(bench.runs).isEmpty();
        return reply;
    }
}
