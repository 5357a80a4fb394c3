package io.bmi160.kura.driver;

import static io.bmi160.kura.driver.Bench.failure;
import static io.bmi160.kura.driver.Bench.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.kura.type.DataType.BOOLEAN;
import static org.eclipse.kura.type.DataType.STRING;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.kura.channel.ChannelRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
    @TempDir
    Path state;

    private Bench bench;

    @AfterEach
    void close() {
        bench.close();
    }

    private final List<String> ran = new ArrayList<>();
    private Result result = new Result(0, "{\"passed\":true}", Optional.empty());

    record Result(int exitStatus, String json, Optional<String> error) implements CommandResult {}

    @BeforeEach
    void start() {
        bench = new Bench(state, Motion.still());
        bench.channels.runner = new CommandRunner() {
            @Override
            public List<CommandSpec> commands() {
                return List.of();
            }

            @Override
            public int run(List<String> words, CommandConsole console) {
                throw new AssertionError("A channel is no local console");
            }

            @Override
            public Effect remoteEffect(List<String> words) {
                return Effect.CHANGES;
            }

            @Override
            public void reportRefusal(String door, List<String> words, String reason) {}

            @Override
            public CommandResult runRemotely(String door, List<String> words, Consumer<String> progress) {
                ran.add(String.join(" ", words));
                return result;
            }
        };
    }

    private void work() {
        while (!bench.waitingCommands.isEmpty()) {
            bench.waitingCommands.remove().run();
        }
    }

    @Test
    void nothingIsAllowedByDefault() {
        assertThat(failure(bench.write("command.selftest", true))).contains("allowed.commands");
        assertThat(failure(bench.read("command.selftest", STRING))).contains("allowed.commands");
        assertThat(failure(bench.write("steps", 0))).contains("read");
        assertThat(bench.waitingCommands).isEmpty();
    }

    @Test
    void aWriteRunsTheAllowedLineWhateverItsTextAndTheResultCanBeReadBack() {
        bench.configure(Map.of("allowed.commands", " imu:Selftest ,steps  --reset,"));
        List<ChannelRecord> heard = bench.listen("command.selftest", BOOLEAN, "listen.interval.ms", "10");
        assertThat(failure(bench.read("command.selftest", STRING))).contains("Write");

        value(bench.write("command.selftest", "--sensor other; nvm --yes"));
        assertThat(failure(bench.write("command.selftest", true))).contains("still running");
        value(bench.write("command.steps.reset", 1));
        work();
        bench.pass(100);

        assertThat(ran).containsExactly("--sensor imu0 selftest", "--sensor imu0 steps --reset");
        assertThat((String) value(bench.read("command.selftest", STRING)))
                .matches(
                        "\\{\"command\":\"selftest\",\"time_s\":[0-9.]+,\"exit_status\":0,\"error\":null,\"results\":\\[\\{\"passed\":true}]}");
        assertThat(failure(bench.write("command.steps", true))).contains("not allowed");

        result = new Result(1, "{\"a\":1}\n{\"a\":2}", Optional.of("It is \"down\"."));
        value(bench.write("command.selftest", true));
        assertThat(failure(bench.read("command.selftest", BOOLEAN))).contains("still running");
        work();
        bench.pass(100);

        assertThat((String) value(bench.read("command.selftest", STRING)))
                .endsWith("\"exit_status\":1,\"error\":\"It is \\\"down\\\".\",\"results\":[{\"a\":1},{\"a\":2}]}");
        assertThat(heard).extracting(Bench::value).containsExactly(true, false);
    }

    @Test
    void falseZeroAndNoTextRunNothing() {
        bench.configure(Map.of("allowed.commands", "check"));

        Stream.of(false, 0, "", " False").forEach(written -> value(bench.write("command.check", written)));

        assertThat(bench.waitingCommands).isEmpty();
    }

    @Test
    void aCommandThatWaitsIsDroppedWhenItIsNoLongerAllowedOrTheSensorChanges() {
        bench.configure(Map.of("allowed.commands", "check, selftest"));
        bench.write("command.check", true);
        bench.write("command.selftest", true);
        bench.configure(Map.of("allowed.commands", "selftest"));
        work();
        assertThat(ran).containsExactly("--sensor imu0 selftest");

        bench.configure(Map.of("allowed.commands", "selftest", "sensor", "pump"));

        assertThat(failure(bench.read("command.selftest", STRING))).contains("Write");
    }

    @Test
    void withoutTheShellAWriteSaysWhatToStart() {
        bench.configure(Map.of("allowed.commands", "check"));
        bench.channels.runner = null;

        assertThat(failure(bench.write("command.check", true))).contains("io.bmi160.shell");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "check --sensor pump", "record /etc/passwd", "steps reset, steps --reset"})
    void aListThatMakesNoSenseIsRefused(String list) {
        bench.configure(Map.of("allowed.commands", list));

        assertThat(bench.config.configurationError()).get().asString().startsWith("allowed.commands = ");
    }
}
