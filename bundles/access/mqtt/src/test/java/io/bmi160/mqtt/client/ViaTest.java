package io.bmi160.mqtt.client;

import static io.bmi160.mqtt.client.Desk.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.command.CommandException;
import io.bmi160.mqtt.command.JsonTree;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViaTest {
    private final Desk desk = new Desk(Path.of("unused"));

    @Test
    void printsWhatTheCommandPrintsAndEndsAsItDoes() throws Exception {
        desk.addGateway("a", request -> "'state':'done','exit_status':2,'error':'No.','text':'x:  1\\n  y: 2\\n'");

        assertThat(desk.run("a", "steps", "--timeout=7", "--reset", "--sensor", "imu1"))
                .isEqualTo(2);

        assertThat(desk.out).hasToString("x:  1\n  y: 2\n");
        assertThat(desk.err).hasToString("error: No.\n");
        JsonTree request = desk.requests.get(0);
        assertThat(request.get("command", List.class)).contains(List.of("--sensor", "imu1", "steps", "--reset"));
        assertThat(request.count("expires_s")).isEqualTo(Desk.START.getEpochSecond() + 7);
        assertThat(request.text("format")).isEqualTo("text");
    }

    @Test
    void printsALineOfJsonForEachResult() throws Exception {
        desk.addGateway("a", request -> OK + "'results':[{'b':null,'a':[0.25,true]},{'t':1798215642.123456}]");

        assertThat(desk.run("a", "--json", "status")).isZero();

        assertThat(desk.out).hasToString("{\"b\":null,\"a\":[0.25,true]}\n{\"t\":1798215642.123456}\n");
    }

    @Test
    void aFleetGetsALineEachAndFailsForAnyThatIsSilentOrFails() throws Exception {
        desk.addGateway("p/good/imu", request -> OK + "'text':'state:   RUNNING\\n  lost: 0\\n','results':[{'n':1}]");
        desk.addGateway("p/bad/imu", request -> "'state':'refused','reason':'clock','exit_status':2,'error':'Unset.'");
        desk.addGateway("p/mute/imu", request -> null);
        desk.deliver("p/lost/imu/status", "{'status':'offline','reason':'connection.lost'}", true);
        desk.deliver("p/spare/imu/status", "{'status':'offline','reason':'stopped'}", true);
        desk.deliver("p/lamp/imu/status", "on", true);

        assertThat(desk.run("p/+/imu", "status")).isEqualTo(1);

        assertThat(desk.out.toString().lines())
                .hasSize(4)
                .contains("p/good/imu  ok      state: RUNNING; lost: 0", "p/bad/imu  failed  Unset.")
                .anyMatch(line -> line.matches("p/mute/imu  silent .*30 s.*allowed.commands.*"))
                .anyMatch(line -> line.startsWith("p/lost/imu  silent"));
        assertThat(desk.err.toString().lines())
                .anyMatch(line -> line.matches("error: 2 of 4 .*: p/lost/imu, p/mute/imu."))
                .anyMatch(line -> line.matches("error: 1 of 4 .*: p/bad/imu."))
                .anyMatch(line -> line.matches(".*stopped: p/spare/imu."));
    }

    @Test
    void aFleetGetsALineOfJsonEach() throws Exception {
        desk.addGateway("p/a", request -> OK + "'results':[{'n':1}]");
        desk.addGateway("p/b", request -> null);

        assertThat(desk.run("p/+", "status", "--json")).isEqualTo(1);

        assertThat(desk.out)
                .startsWith("{\"gateway\":\"p/a\",\"answered\":true,\"exit_status\":0,\"error\":null,"
                        + "\"results\":[{\"n\":1}]}\n{\"gateway\":\"p/b\",\"answered\":false,\"exit_status\":null,");
    }

    @Test
    void waitsForAFleetWhoseStatusesTrickleIn() throws Exception {
        for (long i = 1; i <= 5; i++) {
            String prefix = "p/" + i;
            desk.atMillis.put(800 * i, () -> desk.addGateway(prefix, request -> OK + "'text':''"));
        }

        assertThat(desk.run("p/+", "status")).isZero();
        assertThat(desk.out).hasLineCount(5);
    }

    @Test
    void aGatewayThatIsJustReconnectingIsAskedToo() throws Exception {
        desk.deliver("p/a/status", "{'status':'offline','reason':'connection.lost'}", true);
        desk.atMillis.put(4000L, () -> desk.addGateway("p/a", request -> OK + "'text':''"));

        assertThat(desk.run("p/+", "status")).isZero();
    }

    @Test
    void anEmptyFleetIsNoSuccess() {
        assertThatThrownBy(() -> desk.run("p/+", "status")).hasMessageContaining("p/+/status");
    }

    @Test
    void oneGatewayCannotAnswerForAnother() throws Exception {
        desk.addGateway("p/stolen", request -> OK + "'text':''");
        desk.addGateway("p/a", request -> {
            desk.reply("p/stolen", request, OK + "'gateway':'p/a','text':'forged'");
            return null;
        });

        assertThat(desk.run("p/+", "status")).isEqualTo(1);
        assertThat(desk.out).contains("p/a  silent").doesNotContain("forged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p/a status", "p/+ status", "p/a --json status", "p/+ --json status"})
    void aGatewaysTextCannotSteerTheTerminal(String line) throws Exception {
        String text = "'\\u001b]0;x\\u0007\\r\\u009b2J\\u202e\\np/b  ok'";
        desk.addGateway("p/a", request -> {
            desk.reply("p/a", request, "'state':'running','progress':" + text);
            return "'state':'done','exit_status':1,'error':" + text + ",'text':" + text + ",'results':[" + text + "]";
        });
        desk.addGateway("p/\033[2J", request -> OK + "'text':''");
        String[] words = line.split(" ", 2);

        desk.run(words[0], words[1].split(" "));

        assertThat(desk.out + "" + desk.err).matches("[ -~\n]+");
        assertThat(desk.err).doesNotContain("\np/b");
        if (words[0].contains("+")) {
            assertThat(desk.out).hasLineCount(1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'state':'done'",
                "'state':'done','exit_status':0,'results':[1e-999999999]",
                "'state':'part','part':0,'parts':2000000000,'data':''",
                "'state':'part','part':0,'parts':1,'data':'{'",
                "'state':'done','exit_status':256"
            })
    void aReplyThatMakesNoSenseIsAFailure(String members) throws Exception {
        desk.addGateway("a", request -> members);

        assertThat(desk.run("a", "status", "--json")).isEqualTo(1);
    }

    @Test
    void repeatsTheSameRequestAfterAnOutageAndJoinsThePartsOfBothReplies() throws Exception {
        desk.addGateway("a", request -> {
            boolean isFirst = desk.requests.size() == 1;
            desk.connection = isFirst ? 0 : 2;
            return "'state':'part','parts':2,"
                    + (isFirst
                            ? "'part':1,'data':'\\'text\\':\\'whole\\'}'"
                            : "'part':0,'data':'{\\'exit_status\\':0,'");
        });
        desk.atMillis.put(2000L, () -> desk.connection = 2);

        assertThat(desk.run("a", "status")).isZero();

        assertThat(desk.out).hasToString("whole\n");
        assertThat(desk.millis).isLessThan(2200);
        assertThat(desk.requests.get(1)).usingRecursiveComparison().isEqualTo(desk.requests.get(0));
    }

    @Test
    void asksAgainAsSoonAsTheGatewayIsBack() throws Exception {
        desk.atMillis.put(1000L, () -> {
            desk.addGateway("a", request -> OK + "'text':''");
            desk.deliver("a/status", "{'status':'online'}", false);
        });

        assertThat(desk.run("a", "status")).isZero();
        assertThat(desk.millis).isLessThan(1200);
    }

    @Test
    void waitsForACommandAsLongAsItSaysThatItRuns() throws Exception {
        desk.addGateway(
                "a", request -> desk.millis < 90_000 ? "'state':'running','progress':'window 3'" : OK + "'text':''");

        assertThat(desk.run("a", "status", "--timeout", "2")).isZero();
        assertThat(desk.err).contains("window 3\n");
    }

    @Test
    void triesABusyGatewayAgainUntilTheTimeIsUp() throws Exception {
        String busy = "'state':'refused','reason':'busy','exit_status':2,'error':'Busy.'";
        desk.addGateway("a", request -> desk.millis < 12_000 ? busy : OK + "'text':''");

        assertThat(desk.run("a", "status", "--timeout", "3")).isEqualTo(2);
        assertThat(desk.err).contains("Busy.");
        assertThat(desk.run("a", "status")).isZero();
    }

    @Test
    void asksWithANewIdOnlyWhenAQuestionsReplyIsGone() throws Exception {
        String gone = "'state':'refused','reason':'repeated','exit_status':2,'error':'Gone.'";
        desk.addGateway("a", request -> desk.requests.size() == 1 ? gone : OK + "'repeated':true");

        assertThat(desk.run("a", "status")).isZero();

        assertThat(desk.requests)
                .extracting(request -> request.text("id"))
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(desk.err).contains("output");
    }

    @Test
    void controlCCancelsAndShowsWhatCameOfIt() throws Exception {
        desk.addGateway("a", request -> request.has("cancel") ? "'exit_status':1,'error':'Undone.'" : null);
        desk.atMillis.put(1000L, () -> desk.pressesControlC = true);

        assertThat(desk.run("a", "config", "set", "a.b=1")).isEqualTo(1);
        assertThat(desk.err).hasToString("error: Undone.\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mqtt://host",
                "mqtt://host/",
                "host/a",
                "ws://host/a",
                "mqtt://host:0/a",
                "mqtt://host/a/#",
                "mqtt://host/a+",
                "mqtt://host/$SYS",
                "mqtt://me:hunter2@host/a",
                "mqtt://me:hunter2/x@host/a"
            })
    void refusesAnUnusableUrlWithoutRepeatingIt(String url) {
        assertThatThrownBy(() -> new Target(url))
                .hasMessageContaining("--via")
                .hasMessageNotContaining("hunter2")
                .matches(refused -> ((CommandException) refused).exitStatus() == 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--timeout 0", "--timeout 3601", "--timeout", "--credentials=", "--password=hunter2"})
    void refusesAnUnusableOptionBeforeItSendsAnything(String option) {
        assertThatThrownBy(() -> desk.run("a", ("status " + option).split(" ")))
                .isInstanceOf(CommandException.class)
                .hasMessageNotContaining("hunter2");
        assertThat(desk.requests).isEmpty();
    }
}
