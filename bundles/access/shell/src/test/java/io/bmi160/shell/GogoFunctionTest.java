package io.bmi160.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bmi160.api.command.CommandSpec;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on Gogo's own parser and pipelines. */
class GogoFunctionTest {
    private final Bench bench = new Bench();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final CommandProcessorImpl gogo = new CommandProcessorImpl(null);
    private final CommandSession session = gogo.createSession(InputStream.nullInputStream(), out, err);

    @BeforeEach
    void addCommands() {
        bench.addCommand(
                CommandSpec.of("say word", "Say").withArgument("WORD", "what"),
                call -> call.print(Map.of(), call.text("WORD").get()));
        for (CommandSpec spec : bench.catalog.specs()) {
            String word = spec.name().split(" ", -1)[0];
            gogo.addCommand("imu", new GogoFunction(bench.shell, word), word);
        }
    }

    @AfterEach
    void stop() {
        gogo.stop();
    }

    @Test
    void resultsReachTheSession() throws Exception {
        bench.addSensor("imu0");
        assertThat(session.execute("imu:watch --seconds 1.5 --json")).isNull();
        assertThat(out.toString(UTF_8).lines()).hasSize(2).allMatch(line -> line.contains("\"sensor\":\"imu0\""));
    }

    @Test
    void wordsThatLookLikeOtherThingsStayAsTyped() throws Exception {
        session.execute("imu:say word 007; imu:say word 1.50; imu:say word '008'; imu:say word 'a b'");
        assertThat(out.toString(UTF_8).lines()).containsExactly("007", "1.50", "008", "a b");
    }

    @Test
    void aResultThatFindsNoRoomFailsAndStopsAChain() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")), "There is no /dev/full");
        session.execute("imu:say word lost > /dev/full && imu:say word reached");
        assertThat(err.toString(UTF_8)).contains("write");
        assertThat(out.toString(UTF_8)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"imu:watch --wait | imu:say word enough", "call { imu:watch --wait } | imu:say word enough"})
    void aReaderThatLeavesEndsAStreamQuietly(String line) throws Exception {
        gogo.addCommand("test", (Function) (in, body) -> ((Function) body.get(0)).execute(in, List.of()), "call");
        session.execute(line);
        assertThat(out.toString(UTF_8).lines()).containsExactly("enough");
        assertThat(err.toString(UTF_8)).isEmpty();
    }

    @Test
    void aFailureGoesToTheErrorStreamAndStopsAChain() throws Exception {
        session.execute("imu:status && imu:say word reached");
        assertThat(err.toString(UTF_8)).contains("no sensor");
        assertThat(out.toString(UTF_8)).isEmpty();
    }
}
