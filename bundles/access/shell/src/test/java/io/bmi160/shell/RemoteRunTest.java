package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import io.bmi160.api.command.RemoteCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a remote door can rely on. */
class RemoteRunTest {
    private static final String CHANGES = "PART.KEY=VALUE";

    private final Bench bench = new Bench();
    private final List<RemoteCommand> heard = new ArrayList<>();
    private final List<String> progress = new ArrayList<>();

    @BeforeEach
    void addCommands() {
        bench.shell.listeners.add(command -> {
            throw new IllegalStateException("This listener must not keep the next from hearing");
        });
        bench.shell.listeners.add(heard::add);
        bench.addCommand(
                CommandSpec.of("count", "Count")
                        .withFlag("--reset", "start again", Effect.CHANGES)
                        .withEffect(Effect.LOOKS)
                        .withRemoteUse(),
                call -> {
                    call.progress("Counting");
                    call.print(
                            Map.of("door", call.door()),
                            "through " + call.door().orElse("none"));
                });
        bench.addCommand(
                CommandSpec.of("set", "Change keys")
                        .withRepeatedArgument(CHANGES, "the keys")
                        .withRemoteUse(),
                call -> {
                    throw CommandException.wrongUsage("Refused: " + String.join("|", call.texts(CHANGES)));
                });
        bench.addCommand(CommandSpec.of("save", "Write a file").withRemoteUse(), call -> call.files());
    }

    @Test
    void theCommandKnowsItsDoorAndTheDoorHearsItsProgress() {
        CommandResult result = bench.shell.runRemotely("web", List.of("count", "--reset"), progress::add);

        assertThat(result.json()).isEqualTo("{\"door\":\"web\"}");
        assertThat(result.text()).isEqualTo("through web");
        assertThat(progress).containsExactly("Counting");
        assertThat(heard).singleElement().satisfies(command -> {
            assertThat(command.door()).isEqualTo("web");
            assertThat(command.words()).containsExactly("count", "--reset");
            assertThat(command.effect()).contains(Effect.CHANGES);
            assertThat(command.isRefused()).isFalse();
        });
    }

    @Test
    void rowsThatArePrintedTogetherComeOneToALine() {
        bench.addCommand(CommandSpec.of("rows", "List").withRemoteUse(), call -> {
            call.printRows(List.of(Map.of("n", 1), Map.of("n", 2)));
            call.printRows(List.of());
            call.printRows(List.of(Map.of("n", 3)));
        });

        CommandResult result = bench.shell.runRemotely("web", List.of("rows"), progress::add);

        assertThat(result.json()).isEqualTo("{\"n\":1}\n{\"n\":2}\n{\"n\":3}");
        assertThat(result.text()).isEqualTo("n=1\nn=2\nn=3");
    }

    @Test
    void aLocalRunHasNoDoorAndIsNotAnnounced() {
        bench.run("count");

        assertThat(bench.out).hasToString("through none\n");
        assertThat(heard).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"count, LOOKS", "--sensor a count --reset, CHANGES", "count --reset --help, LOOKS", "set a.b=1, CHANGES"
    })
    void eachFormHasItsEffect(String line, Effect effect) throws CommandException {
        assertThat(bench.shell.remoteEffect(List.of(line.split(" ")))).isEqualTo(effect);
    }

    @ParameterizedTest
    @ValueSource(strings = {"record x.csv", "count --up", "set", "nothing"})
    void aLineThatCouldNotRunRemotelyHasNone(String line) {
        assertThatThrownBy(() -> bench.shell.remoteEffect(List.of(line.split(" "))))
                .isInstanceOf(CommandException.class);
    }

    @Test
    void aRemoteDoorHasNoFiles() {
        assertThat(bench.run("save")).isZero();
        assertThat(bench.shell.runRemotely(List.of("save")).exitStatus()).isEqualTo(2);
    }

    @Test
    void aRepeatedArgumentTakesTheRemainingWords() {
        bench.run("set", "a.b=1", "--json", "a.c=2");

        assertThat(bench.err).contains("a.b=1|a.c=2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set mqtt.password=Kx81m",
                "set web.TOKEN = Kx81m",
                "set mqtt.password=a Kx81m",
                "set mqtt.url=mqtt://pump:Kx81m@broker",
                "count mqtt.password=Kx81m"
            })
    void noSecretIsAnnounced(String line) {
        List<String> words = List.of(line.split(" "));

        bench.shell.runRemotely(words);
        bench.shell.reportRefusal("mqtt", words, "'" + line + "' is not allowed.");

        assertThat(heard).hasSize(2).allSatisfy(command -> {
            assertThat(command.words() + " " + command.error().get()).doesNotContain("Kx81m");
            assertThat(command.words().get(0)).isEqualTo(words.get(0));
        });
    }

    @Test
    void aRefusalIsAnnouncedShortAndOnOneLine() {
        bench.shell.reportRefusal("mqtt", List.of("a\nb", "x".repeat(50_000)), "y\n".repeat(50_000));

        assertThat(heard.get(0).isRefused()).isTrue();
        assertThat(heard.get(0).effect()).isEmpty();
        assertThat(heard.get(0).toString()).hasLineCount(1).hasSizeLessThan(1500);
    }
}
