package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bmi160.api.command.CommandException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @ParameterizedTest
    @CsvSource({
        "--input a.csv --json vibration, vibration",
        "--input a.csv --set shock.after.s=1 attitude, attitude shock",
        "--input a.csv shock, attitude shock vibration",
        "--input a.csv, attitude shock vibration",
        "--input a.csv --config own vibration, attitude shock vibration",
        "--replay a.csv vibration, attitude shock vibration"
    })
    void theAnalysisOfAFileLeavesOutTheOtherDefaultParts(String arguments, String parts) throws CommandException {
        List<PartSetup> files = Stream.of("attitude", "shock", "vibration")
                .map(part -> new PartSetup(part, part, Map.of()))
                .toList();
        assertThat(new Options(arguments.split(" ")).withoutBystanders(files))
                .extracting(file -> file.part)
                .containsExactly(parts.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "--fast, watch --wait, true",
        "--json --sensor a, watch --wait --json --sensor a, true",
        "--sensor a status, --sensor a status, false",
        "record --fast out.csv --replay=in.csv --force, record out.csv --force, false",
        "record -- --fast, record -- --fast, false",
        "--fast -h, help, false",
        "record --help, record --help, false"
    })
    void theShellGetsWhatTheLauncherLeaves(String line, String command, boolean gateway) throws CommandException {
        Options options = new Options(line.split(" "));
        assertThat(String.join(" ", options.command())).isEqualTo(command);
        assertThat(options.isGateway()).isEqualTo(gateway);
    }

    @ParameterizedTest
    @CsvSource({
        "--config, --config DIR",
        "--replay --fast, --replay FILE",
        "--set driver, PART.KEY=VALUE",
        "--set scene=still, PART.KEY=VALUE",
        "--via mqtt://broker/a, status",
        "--via mqtt://broker/a --fast status, --fast"
    })
    void aMissingOrMalformedValueIsWrongUsage(String line, String cure) {
        assertThatThrownBy(() -> new Options(line.split(" ")))
                .hasMessageContaining(cure)
                .matches(refused -> ((CommandException) refused).exitStatus() == 2);
    }

    @ParameterizedTest
    @CsvSource({
        "status --config a --state b --json, false",
        "record -- --fast, false",
        "status --fast, true",
        "--replay=a.csv steps, true",
        "--input a.csv vibration, true",
        "--set driver.accel.rate.hz=25 status, true"
    })
    void fourOptionsMakeATrial(String line, boolean isTrial) throws CommandException {
        assertThat(new Options(line.split(" ")).isTrial()).isEqualTo(isTrial);
    }

    @Test
    void theStateFolderFollowsXdg() throws CommandException {
        assertThat(new Options().stateFolder(Map.of("HOME", "/h", "XDG_STATE_HOME", "/x")))
                .isEqualTo(Path.of("/x/bmi160"));
        assertThat(new Options().stateFolder(Map.of("HOME", "/h", "XDG_STATE_HOME", "relative")))
                .isEqualTo(Path.of("/h/.local/state/bmi160"));
        assertThat(new Options("--state", "s").stateFolder(Map.of("XDG_STATE_HOME", "/x")))
                .isEqualTo(Path.of("s"));
    }

    @Test
    void overridesWinOverFilesAndCreateMissingParts() throws CommandException {
        Overrides overrides = new Options("--set", "Driver.Mount=-y,x,z", "--replay", "a=b.csv", "--fast").overrides();
        PartSetup file = new PartSetup("driver", "file", Map.of("sensor", "pump", "MOUNT", "x,y,z"));

        List<PartSetup> setups = overrides.applyTo(List.of(file), DuplicatesTest.PARTS);

        assertThat(setups).extracting(setup -> setup.part).containsExactly("driver", "simulator");
        assertThat(setups.get(0).properties)
                .isEqualTo(Map.of("sensor", "pump", "MOUNT", "-y,x,z", "io.bmi160.overridden", "mount"));
        assertThat(setups.get(1).properties)
                .isEqualTo(Map.of(
                        "sensor", "pump",
                        "replay", "a=b.csv",
                        "time", "virtual",
                        "start", "manual",
                        "io.bmi160.overridden", "replay,start,time"));
    }

    @Test
    void anUnknownPartIsRefused() throws CommandException {
        Overrides overrides = new Options("--set", "accel.rate.hz=100").overrides();
        assertThatThrownBy(() -> overrides.check(List.of(), DuplicatesTest.PARTS))
                .hasMessageContainingAll("accel", "driver");
    }
}
