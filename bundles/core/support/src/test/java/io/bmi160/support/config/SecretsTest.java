package io.bmi160.support.config;

import static io.bmi160.api.ConfiguredPart.OVERRIDDEN_KEYS;
import static io.bmi160.api.ConfiguredPart.SOURCE_ERROR;
import static io.bmi160.api.ConfiguredPart.UNFINISHED_LINE;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A configuration is written as {@code key=value;key=value}. Each call of {@link #start} is a restart. */
class SecretsTest {
    private static final String FILE = "felix.fileinstall.filename";
    private static final String LOGIN = "url=a;user=me;password=hunter2";

    private static final Function<ConfigValues, String> CLIENT = values -> {
        values.key("interval.s", "").wholeNumber(1, 1, 9);
        values.key("tls.ca.file", "").text("");
        String login = values.key("user", "").text("") + ":"
                + values.key("password", "").password("url", "user");
        return (values.lacksSecret() ? "waits for " : login + "@")
                + values.key("url", "").text("");
    };

    private static final Function<ConfigValues, String> SERVER = values -> {
        int port = values.key("port", "").wholeNumber(1, 1, 9);
        String token = values.key("token", "").token();
        return port + (values.lacksSecret() ? " closed" : token.isEmpty() ? " open" : " " + token);
    };

    @TempDir
    Path state;

    @Test
    void aPasswordIsTakenAsTyped() {
        String typed = " \"a #b\" ";
        assertThat(new ConfigValues(Map.of("password", typed))
                        .key("password", "")
                        .password())
                .isEqualTo(typed);
        assertThat(new ConfigValues(Map.of("Password", typed.toCharArray()))
                        .key("password", "")
                        .password())
                .isEqualTo(typed);
    }

    @Test
    void aRefusalDoesNotRepeatIt() {
        ConfigValues values = new ConfigValues(Map.of("password", "hunter2"));
        values.key("password", "").password();
        values.refuse("password", "use a longer one");
        assertThat(values.problems())
                .singleElement()
                .asString()
                .doesNotContain("'")
                .contains("password", "use a longer one");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "interval.s=5password = hunter2",
                "interval.s=hunter2",
                "user=mepassword = hunter2",
                "user=me # password: hunter2",
                "password=;hunter2=",
                "passwordhunter2=",
                "pasword=hunter2",
                ".password=hunter2",
                "broker.secret=hunter2"
            })
    void oneThatHasStrayedIsRefusedAndNeitherShownNorStored(String keys) {
        var checked = new CheckedConfig<>(properties(keys), CLIENT);

        assertThat(checked.error().orElseThrow() + checked.warnings()).doesNotContain("hunter2");
        assertThat(start(CLIENT, keys).isConfigured()).isFalse();
        assertThat(state).isEmptyDirectory();
    }

    @Test
    void anUnknownKeyIsRefusedOnlyIfItSpeaksOfProtection() {
        assertThat(start(CLIENT, "url=a;tls=true").configurationError().orElseThrow())
                .contains("'tls'", "tls.ca.file");
        assertThat(start(CLIENT, "url=a;cafile=ca.crt").configurationError()).isPresent();

        var phrase = new CheckedConfig<>(properties("author=Kim;correct=horse"), CLIENT);
        assertThat(phrase.error()).isEmpty();
        assertThat(phrase.warnings()).hasSize(2).noneMatch(warning -> warning.contains("correct"));
    }

    @Test
    void aNewSecretIsAChange() {
        PartConfig<String> part = start(CLIENT, "password=one");
        assertThat(part.update(Map.of("password", "one".toCharArray()))).isFalse();
        assertThat(part.update(Map.of("password", "one "))).isTrue();
        assertThat(part.settings()).contains(":one @");
    }

    @Test
    void twoConfigurationsEachStandInWithTheirOwnAddressAndPassword() throws IOException {
        String second = FILE + "=second.cfg;url=b;user=me;password=other";
        start(CLIENT, LOGIN);
        start(CLIENT, second);

        assertThat(start(CLIENT, LOGIN + ";interval.s=99").settings()).contains("me:hunter2@a");
        assertThat(start(CLIENT, second + ";interval.s=99").settings()).contains("me:other@b");
        assertThat(start(CLIENT, LOGIN + ";interval.s=99;" + FILE + "=third.cfg")
                        .settings())
                .isEmpty();
        try (var files = Files.list(state)) {
            assertThat(files)
                    .hasSize(2)
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("hunter2", "other"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "url=b;user=me;password=new;interval.s=99",
                "url=a;user=you;password=new;interval.s=99",
                "ulr=b;user=me;password=new",
                "url=\0;user=me;password=new",
                "url=a;user=me;pasword=hunter2",
                "url=a;user=me;password=hun\0\0\0",
                "url=a;user=me;password=hun;" + UNFINISHED_LINE + "=password",
                "url=a;user=me",
                UNFINISHED_LINE + "=",
                "url=b;user=me;password=new;interval.s=99;" + OVERRIDDEN_KEYS + "=password"
            })
    void aPasswordGoesToNoOtherAddressOrUserAndNothingConnectsWithoutIt(String refused) {
        PartConfig<String> live = start(CLIENT, LOGIN);
        live.update(properties(refused));

        assertThat(live.configurationError()).isPresent();
        assertThat(live.settings()).contains("me:hunter2@a");
        assertThat(start(CLIENT, refused).settings()).contains("waits for a");
    }

    @ParameterizedTest
    @CsvSource({
        "url=b;password=hunter2;" + OVERRIDDEN_KEYS + "=url, waits for b",
        "url=a;password=hunter2;" + OVERRIDDEN_KEYS + "=url, me:hunter2@a",
        "'url=b;password=new;" + OVERRIDDEN_KEYS + "=url,password', me:new@b"
    })
    void aMisspeltAddressDoesNotHandItsPasswordToAnOverride(String keys, String result) {
        start(CLIENT, LOGIN);

        assertThat(start(CLIENT, "ulr=a;user=me;" + keys).settings()).contains(result);
    }

    @Test
    void aLoginOrAnAuthorityIsGivenUpOnlyInSoManyWordsOrWithItsAddress() {
        start(CLIENT, LOGIN + ";tls.ca.file=ca.crt");

        assertThat(start(CLIENT, LOGIN).configurationError().orElseThrow()).contains("tls.ca.file");
        assertThat(start(CLIENT, LOGIN + ";tls.ca.file=").configurationError()).isEmpty();
        assertThat(start(CLIENT, "url=b").settings()).contains(":@b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "port=2;tokn=abc",
                "port=2;secret=abc",
                "port=2;wort=abc",
                "port=2",
                "port=2;token=",
                "port=2;token=\0;" + SOURCE_ERROR + "=token is set twice.",
                "port=2;token=ab;" + UNFINISHED_LINE + "=token",
                "\0\0\0=",
                UNFINISHED_LINE + "="
            })
    void noMistakeOpensWhatHadAToken(String mistake) {
        PartConfig<String> live = start(SERVER, "port=2;token=abc");
        live.update(properties(mistake));
        PartConfig<String> restarted = start(SERVER, mistake);

        assertThat(live.settings()).contains("2 abc");
        assertThat(restarted.settings()).contains("2 closed");
        assertThat(restarted.configurationError()).isPresent().isEqualTo(live.configurationError());

        assertThat(restarted.update(properties("port=2;token=abc"))).isTrue();
        assertThat(restarted.settings()).contains("2 abc");
    }

    @ParameterizedTest
    @CsvSource({
        "tokn=abc, 2 closed",
        "'token=\0;" + SOURCE_ERROR + "=token is set twice.', 2 closed",
        "port=3token = abc, 2 closed",
        "port=99;token=abc, 2 abc",
        "port=99, 2 open"
    })
    void aTokenThatIsBeingAddedHoldsAlthoughTheEditIsRefused(String edit, String result) {
        PartConfig<String> live = start(SERVER, "port=2;token=");
        live.update(properties(edit));

        assertThat(live.settings()).contains(result);
        assertThat(start(SERVER, edit).settings()).contains(result);
    }

    @Test
    void aTokenIsGivenUpByTheWordThatTheRefusalNames() {
        PartConfig<String> part = start(SERVER, "token=abc");
        part.update(properties("port=1"));
        assertThat(part.configurationError().orElseThrow()).contains("token = none");

        part.update(properties("token=none"));
        assertThat(part.settings()).contains("1 open");
        assertThat(start(SERVER, "port=3").settings()).contains("3 open");
    }

    @Test
    void aFileThatHasOnlyRunUnderAnOverrideKeepsItsTokenToo() {
        String override = ";port=5;" + OVERRIDDEN_KEYS + "=port";
        start(SERVER, "token=abc" + override);

        assertThat(start(SERVER, UNFINISHED_LINE + "=" + override).settings()).contains("5 closed");
        assertThat(start(SERVER, "token=" + override).settings()).contains("5 closed");
        assertThat(state.resolve("last-good.door.imu0.properties")).content().doesNotContain("port");
    }

    @ParameterizedTest
    @CsvSource({"port=99, 2 open", "port=99;token=abc, 2 abc", "tokn=abc, 2 closed", UNFINISHED_LINE + "=, 2 closed"})
    void theFirstReleaseDidNotSayWhetherThereWasAToken(String refused, String result) throws IOException {
        Files.writeString(
                state.resolve("last-good.door.imu0.properties"),
                "format.version=1\nio.bmi160.source=first.cfg\nport=2\ntoken=\n");

        assertThat(start(SERVER, refused).settings()).contains(result);
    }

    private PartConfig<String> start(Function<ConfigValues, String> parser, String keys) {
        var part = new PartConfig<>("door", parser, new StateDirectory(state));
        part.update(properties(keys));
        return part;
    }

    private static Map<String, String> properties(String keys) {
        Map<String, String> properties = new HashMap<>(Map.of(FILE, "first.cfg"));
        for (String pair : keys.split(";")) {
            properties.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
        }
        return properties;
    }
}
