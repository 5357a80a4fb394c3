package io.bmi160.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandResult;
import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Invocation;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a part that brings its own command can rely on. */
class ShellTest {
    private static final CommandSpec PROBE = CommandSpec.of("probe", "Look for the chip")
            .withOptionalArgument("DEVICE", "the bus")
            .withOption("--write", "DIR", "save there")
            .withOption("--tries", "N", "how often")
            .withFlag("--yes", "do not ask");

    private final Bench bench = new Bench();

    private void addProbe() {
        bench.addCommand(
                PROBE,
                call -> call.print(
                        Map.of(),
                        call.text("DEVICE").orElse("-") + "|"
                                + call.text("--write").orElse("-") + "|"
                                + call.number("--tries", -5, 5).orElse(1) + "|" + call.has("--yes")));
    }

    @ParameterizedTest
    @CsvSource({
        "probe, -|-|1.0|false",
        "probe 007 --write 1.50, 007|1.50|1.0|false",
        "probe --yes --write=a=b dev, dev|a=b|1.0|true",
        "probe --tries -2 -- --odd, --odd|-|-2.0|false",
        "--sensor imu9 probe, -|-|1.0|false"
    })
    void wordsArriveAsTypedAndNoSensorIsNeeded(String line, String seen) {
        addProbe();
        assertThat(bench.run(line.split(" "))).isZero();
        assertThat(bench.out).hasToString(seen + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "prob | 'prob' is not a command. The commands are: help, probe, record, status, watch.",
                "--json | Name a command.",
                "--quick probe | '--quick' is not an option",
                "probe a b | probe has no use for 'b'. Usage: probe [DEVICE] [--write DIR] [--tries N] [--yes]",
                "probe --wirte x | probe has no option --wirte.",
                "probe --write --yes | --write needs a value.",
                "probe --write a --write b | --write is given twice.",
                "probe --yes=no | --yes takes no value.",
                "probe --tries 6 | --tries takes a number from -5 to 5, not '6'.",
                "record | record needs FILE.",
                "watch --seconds 0 | --seconds takes a number from 0.001",
                "watch --seconds NaN | not 'NaN'",
                "watch --seconds 5d | not '5d'"
            })
    void wrongUsageIsExplained(String line, String message) {
        addProbe();
        assertThat(bench.run(line.split(" "))).isEqualTo(2);
        assertThat(bench.err).contains(message);
        assertThat(bench.out).isEmpty();
    }

    @Test
    void theLongestNameWinsAndTheEarlierOfTwoTwinsCounts() {
        bench.addCommand(CommandSpec.of("nvm", "Show"), call -> call.print(Map.of(), "one word"));
        Command first = bench.addCommand(CommandSpec.of("nvm write", "Store"), call -> call.print(Map.of(), "first"));
        bench.addCommand(CommandSpec.of("nvm write", "Store"), call -> call.print(Map.of(), "second"));

        bench.run("nvm");
        assertThat(bench.out).hasToString("one word\n");
        bench.run("nvm", "write");
        assertThat(bench.out).hasToString("first\n");
        bench.catalog.remove(first);
        bench.run("nvm", "write");
        assertThat(bench.out).hasToString("second\n");
    }

    @Test
    void aCommandWhoseSpecFailsLaterBreaksNoCommand() {
        Queue<CommandSpec> onlyOnce = new ArrayDeque<>(List.of(CommandSpec.of("fickle", "Answer once")));
        bench.catalog.add(new Command() {
            @Override
            public CommandSpec spec() {
                return onlyOnce.remove();
            }

            @Override
            public int run(Invocation invocation) {
                return DONE;
            }
        });

        assertThat(bench.run("help")).isEqualTo(Command.DONE);
        assertThat(bench.out).contains("fickle", "status");
        assertThat(bench.run("fickle")).isEqualTo(Command.DONE);
    }

    @Test
    void helpListsAndDescribesEveryCommand() {
        addProbe();
        bench.run("help");
        assertThat(bench.out).contains("probe [DEVICE]", "Look for the chip", "record FILE [--seconds N] [--force]");
        bench.run("help", "probe");
        assertThat(bench.out).containsPattern("--write DIR +save there");
        assertThat(bench.run("record", "--help")).isZero();
        assertThat(bench.out).startsWith("Usage: record FILE");
    }

    @Test
    void confirmationTakesTheFlagOrATypedYesButNeverARemoteCaller() {
        bench.addCommand(PROBE.withRemoteUse(), call -> call.confirm("--yes", "This wears the chip."));

        assertThat(bench.run("probe", "--yes")).isZero();
        assertThat(bench.run("probe")).isEqualTo(2);
        assertThat(bench.err).contains("This wears the chip. Add --yes");
        bench.answer = "";
        assertThat(bench.run("probe")).isEqualTo(1);
        bench.answer = " Yes";
        assertThat(bench.run("probe")).isZero();
        assertThat(bench.shell.runRemotely(List.of("probe", "--yes")).exitStatus())
                .isEqualTo(2);
    }

    @Test
    void aRemoteCallerGetsJsonFromSafeCommandsOnly() {
        bench.addCommand(CommandSpec.of("steps", "Count").withRemoteUse(), call -> call.print(Map.of("steps", 7)));

        CommandResult steps = bench.shell.runRemotely(List.of("steps"));
        assertThat(steps.json()).isEqualTo("{\"steps\":7}");
        assertThat(steps.error()).isEmpty();
        CommandResult record = bench.shell.runRemotely(List.of("record", "x.csv"));
        assertThat(record.exitStatus()).isEqualTo(2);
        assertThat(record.error()).get().asString().contains("record", "local");
    }

    @Test
    void aRemoteStreamIsBounded() {
        bench.addSensor("imu0");
        bench.addCommand(
                CommandSpec.of("flood", "Print much").withSeconds().withRemoteUse(),
                call -> call.stream(call.seconds(), (batch, until) -> call.printRow(Map.of("a", "x".repeat(100_000)))));

        assertThat(bench.shell.runRemotely(List.of("flood")).error().get()).contains("give --seconds");
        CommandResult flood = bench.shell.runRemotely(List.of("flood", "--seconds", "1"));
        assertThat(flood.exitStatus()).isEqualTo(1);
        assertThat(flood.error().get()).contains("256 KiB");
        assertThat(flood.json().lines()).hasSize(2);
    }

    @Test
    void aCommandThatBreaksDownFails() {
        bench.addCommand(PROBE, call -> call.has("--undeclared"));
        assertThat(bench.run("probe")).isEqualTo(1);
        assertThat(bench.err).contains("probe", "--undeclared");
    }

    @Test
    void aSpecRefusesNamesThatCouldNotBeTyped() {
        assertThatIllegalArgumentException().isThrownBy(() -> CommandSpec.of("one two three", ""));
        assertThatIllegalArgumentException().isThrownBy(() -> PROBE.withFlag("--json", ""));
        assertThatIllegalArgumentException().isThrownBy(() -> PROBE.withFlag("--yes", ""));
        assertThatIllegalArgumentException().isThrownBy(() -> PROBE.withArgument("FILE", ""));
    }
}
