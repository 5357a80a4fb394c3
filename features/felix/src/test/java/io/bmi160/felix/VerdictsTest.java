package io.bmi160.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.command.CommandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictsTest {
    private static final int PATIENCE_POLLS = 10;

    private record Part(String part, String sensor, boolean isConfigured, Optional<String> configurationError)
            implements ConfiguredPart {}

    private final List<PartSetup> setups = new ArrayList<>();
    private final Map<Object, ConfiguredPart> parts = new HashMap<>();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void partsThatKeepComingAreWaitedForFarBeyondThePatienceForOne(boolean isGateway) throws Exception {
        for (int i = 0; i < 64; i++) {
            setups.add(new PartSetup("driver", "file" + i, Map.of()));
        }
        AtomicInteger polls = new AtomicInteger();

        new Verdicts(setups, isGateway)
                .await(
                        () -> {
                            if (polls.incrementAndGet() % PATIENCE_POLLS == 0) {
                                parts.put("file" + parts.size(), new Part("driver", "a", true, Optional.empty()));
                            }
                            return parts;
                        },
                        PATIENCE_POLLS,
                        0);

        assertThat(parts).hasSize(64);
    }

    @Test
    void aPartThatNeverComesFailsOnlyACommand() throws Exception {
        setups.add(new PartSetup("driver", "slow.cfg", Map.of()));

        judge(true);
        assertThatExceptionOfType(CommandException.class)
                .isThrownBy(() -> judge(false))
                .withMessageContaining("slow.cfg");
    }

    @Test
    void aRefusedFileEndsAGatewayOnlyIfNoDriverCanRun() throws Exception {
        add("driver", "a.cfg", Map.of(), "rate = 'x' is not allowed.");
        assertEnds(true, "a.cfg");

        add("driver", "b.cfg", Map.of(), null);
        judge(true);
        assertEnds(false, "a.cfg");
    }

    @Test
    void aRefusedOptionEndsItButNotARefusedFileUnderAGoodOption() throws Exception {
        add("driver", "a.cfg", Map.of(), null);
        add("web", "b.cfg", Map.of(ConfiguredPart.OVERRIDDEN_KEYS, "port"), "'tokn' is not a key.");
        judge(true);

        add("mqtt", "c.cfg", Map.of(ConfiguredPart.OVERRIDDEN_KEYS, "url"), "url = 'x' is not allowed.");
        assertEnds(true, "c.cfg with this run's options");
    }

    private void add(String part, String source, Map<String, String> keys, String error) {
        setups.add(new PartSetup(part, source, keys));
        parts.put(source, new Part(part, "imu0", error == null, Optional.ofNullable(error)));
    }

    private void assertEnds(boolean isGateway, String message) {
        assertThatExceptionOfType(CommandException.class)
                .isThrownBy(() -> judge(isGateway))
                .withMessageContaining(message)
                .matches(ended -> ended.exitStatus() == 2);
    }

    private void judge(boolean isGateway) throws Exception {
        Verdicts verdicts = new Verdicts(setups, isGateway);
        verdicts.await(() -> parts, PATIENCE_POLLS, 0);
        verdicts.check(List.of());
    }
}
