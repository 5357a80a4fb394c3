package io.bmi160.shell;

import static io.bmi160.api.command.Effect.CHANGES;
import static io.bmi160.api.command.Effect.LOOKS;
import static io.bmi160.api.command.Effect.PAUSES;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.command.CommandSpec;
import io.bmi160.api.command.Effect;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KarafAclRulesTest {
    private static final CommandSpec LAMP = command("lamp", LOOKS);
    private static final CommandSpec LAMP_OFF = command("lamp off", CHANGES);
    private static final CommandSpec PUMP = command("pump", LOOKS)
            .withSeconds()
            .withFlag("--list", "")
            .withFlag("--flush", "", PAUSES)
            .withFlag("--list2", "", CHANGES);

    private final Map<String, String> lines = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "lamp, viewer",
        "lamp offset, viewer",
        "lamp off, admin",
        "lamp off --json, admin",
        "lamp test, manager",
        "lamp test --burn, admin",
        "pump, viewer",
        "pump --json --sensor=a --seconds 5 --list, viewer",
        "pump --list --flush, manager",
        "pump --flush --list2, admin",
        "pump --of-a-later-release, admin",
        "pump later, admin",
        "fan, admin",
        "fan show, viewer",
        "fan show.csv, admin",
        "save list, admin",
        "undeclared, admin"
    })
    void aFormNeedsTheRoleOfItsStrongestEffect(String line, String role) {
        install(
                LAMP,
                LAMP_OFF,
                command("lamp test", PAUSES).withFlag("--burn", "", CHANGES),
                PUMP,
                command("fan", CHANGES),
                command("fan show", LOOKS),
                command("save", CHANGES).withArgument("FILE", ""),
                command("save list", LOOKS),
                CommandSpec.of("undeclared", ""));

        assertThat(leastRole(line)).isEqualTo(role);
    }

    @Test
    void aLineBreakInAWordEvadesNoRule() {
        install(LAMP, LAMP_OFF, PUMP);

        assertThat(leastRole("lamp off a\nb")).isEqualTo("admin");
        assertThat(leastRole("pump --sensor a\nb --list2")).isEqualTo("admin");
    }

    @Test
    void aCommandThatComesLaterDoesNotInheritTheRolesOfItsFirstWord() {
        install(LAMP);
        KarafAclRules later = new KarafAclRules(List.of(LAMP, LAMP_OFF));
        assertThat(later.areTooLax(lines.keySet())).isTrue();

        install(LAMP, LAMP_OFF);

        assertThat(later.areTooLax(lines.keySet())).isFalse();
        assertThat(leastRole("lamp off")).isEqualTo("admin");
    }

    @Test
    void aTwoWordCommandMayComeFirst() {
        CommandSpec bulbTest = command("test bulb", PAUSES);
        install(bulbTest);
        assertThat(leastRole("test")).isEqualTo("admin");

        install(bulbTest, command("test", PAUSES));

        assertThat(leastRole("test")).isEqualTo("manager");
        assertThat(leastRole("test bulb")).isEqualTo("manager");
    }

    @ParameterizedTest
    @CsvSource({"pump", "pump[/.*/]"})
    void noLineOverridesAStricterOneOfTheOwner(String key) {
        lines.putAll(Map.of(key, "admin", "lamp", "manager"));

        install(LAMP, PUMP);

        assertThat(lines).isEqualTo(Map.of(key, "admin", "lamp", "manager", "*", "admin"));
    }

    private void install(CommandSpec... commands) {
        KarafAclRules rules = new KarafAclRules(List.of(commands));
        lines.putAll(rules.missingFrom(lines.keySet()));
        assertThat(rules.missingFrom(lines.keySet())).isEmpty();
    }

    /** Decides as the Javadoc of Karaf's ACLConfigurationParser says. KarafIT asks a real Karaf. */
    private String leastRole(String line) {
        List<String> words = List.of(line.split(" "));
        String start = words.get(0) + "[/";
        List<String> matched = lines.keySet().stream()
                .filter(key -> key.startsWith(start))
                .filter(key -> words.subList(1, words.size())
                        .toString()
                        .matches(key.substring(start.length(), key.length() - "/]".length())))
                .map(lines::get)
                .toList();
        String roles = matched.isEmpty() ? lines.getOrDefault(words.get(0), lines.get("*")) : matched.toString();
        return Stream.of("viewer", "manager", "admin")
                .filter(roles::contains)
                .findFirst()
                .orElseThrow();
    }

    private static CommandSpec command(String name, Effect effect) {
        return CommandSpec.of(name, "").withEffect(effect);
    }
}
