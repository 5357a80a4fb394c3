package io.bmi160.kura.driver;

import static io.bmi160.kura.driver.Bench.failure;
import static io.bmi160.kura.driver.Bench.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.kura.type.DataType.BOOLEAN;
import static org.eclipse.kura.type.DataType.STRING;

import io.bmi160.api.command.CommandConsole;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandRunner;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.reading.SpectrumReading;
import io.bmi160.simulator.Motion;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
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
    private final List<String> refused = new ArrayList<>();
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
            public void reportRefusal(String door, List<String> words, String reason) {
                refused.add(door + ": " + String.join(" ", words));
            }

            @Override
            public CommandResult runRemotely(List<String> words) {
                throw new AssertionError("A door names itself");
            }

            @Override
            public CommandResult runRemotely(String door, List<String> words, Consumer<String> progress) {
                assertThat(door).isEqualTo("kura");
                ran.add(String.join(" ", words));
                return words.contains("fetch") ? piece(words.get(3)) : result;
            }
        };
    }

    /** The one stored file has two whole pieces and one byte. */
    private static Result piece(String request) {
        String[] parts = request.split("[@+]", -1);
        return parts[0].equals("a.csv")
                ? new Result(0, "{\"size_bytes\":131073,\"offset\":" + parts[1] + "}", Optional.empty())
                : new Result(1, "", Optional.of("There is no " + parts[0]));
    }

    private void workAndPass(int millis) {
        for (int passed = 0; passed < millis; passed += 100) {
            work();
            bench.pass(100);
        }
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

    @Test
    void aLineWithAStarIsWrittenWholeToTheChannelCommand() {
        bench.configure(Map.of("allowed.commands", "alarms ack, alarms ack *, config set vibration.*=*"));
        assertThat(bench.channels.names())
                .filteredOn(name -> name.startsWith("command"))
                .containsExactly("command", "command.alarms.ack");

        value(bench.write("command", " config  set vibration.hold.s=5\n"));
        assertThat(failure(bench.write("command", "alarms ack shock"))).contains("still running");
        work();
        assertThat((String) value(bench.read("command", STRING))).contains("config set vibration.hold.s=5");
        assertThat(failure(bench.write("command", "config set driver.accel.rate.hz=0")))
                .contains("allowed.commands");
        assertThat(failure(bench.write("command", "alarms ack --sensor other"))).contains("--sensor");
        assertThat(failure(bench.write("command", "alarms ack " + "x".repeat(5000))))
                .contains("4096");
        value(bench.write("command", "alarms ack shock"));
        bench.configure(Map.of("allowed.commands", "alarms"));
        work();

        assertThat(ran).containsExactly("--sensor imu0 config set vibration.hold.s=5");
        assertThat(refused).hasSize(3).contains("kura: config set driver.accel.rate.hz=0");
    }

    @Test
    void aFileGoesOutInAllItsPiecesAtHalfOfKurasRate() {
        bench.configure(Map.of("allowed.commands", "fetch *"));
        assertThat(failure(bench.write("file", "a.csv"))).contains("listen");
        List<ChannelRecord> heard = bench.listen("file", STRING, "listen.interval.ms", "10");

        value(bench.write("file", "a.csv"));
        assertThat(failure(bench.write("file", "b.csv"))).contains("still");
        workAndPass(3900);
        assertThat(heard).hasSize(2);
        workAndPass(200);
        value(bench.write("file", "a.csv@131072"));
        workAndPass(4000);

        assertThat(heard)
                .extracting(record -> ((String) value(record)).replaceAll(".*:|}", ""))
                .containsExactly("0", "65536", "131072", "131072");
    }

    @Test
    void aFileThatIsMissingOrNotAllowedSaysSoEachTime() {
        bench.configure(Map.of("allowed.commands", "fetch b*"));
        List<ChannelRecord> heard = bench.listen("file", STRING);

        assertThat(failure(bench.write("file", "a.csv"))).contains("allowed.commands");
        assertThat(failure(bench.write("file", "b/../a.csv"))).contains("fetch --list");
        for (int i = 0; i < 2; i++) {
            value(bench.write("file", "b.csv"));
            workAndPass(2100);
        }

        assertThat(heard).extracting(Bench::failure).containsExactly("There is no b.csv", "There is no b.csv");
    }

    @Test
    void theSpectrumGoesOutAsACheckedFile() throws Exception {
        bench.configure(Map.of("allowed.commands", "fetch *"));
        List<ChannelRecord> heard = bench.listen("file", STRING);
        assertThat(failure(bench.write("file", "spectrum"))).contains("vibration.reason");
        bench.channels.sources.spectra.add(sensor ->
                SpectrumReading.of(0.5, "m/s² RMS", Map.of("x", new double[] {0, 1.25})));

        value(bench.write("file", "spectrum"));
        workAndPass(100);

        byte[] csv = "frequency_hz,x_mps2_rms\n0,0\n0.5,1.25\n".getBytes(UTF_8);
        assertThat((String) value(heard.get(0)))
                .contains(
                        "\"size_bytes\":" + csv.length,
                        Base64.getEncoder().encodeToString(csv),
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256").digest(csv)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"check --sensor pump", "record /etc/passwd", "steps reset, steps --reset"})
    void aListThatMakesNoSenseIsRefused(String list) {
        bench.configure(Map.of("allowed.commands", list));

        assertThat(bench.config.configurationError()).get().asString().startsWith("allowed.commands = ");
    }
}
