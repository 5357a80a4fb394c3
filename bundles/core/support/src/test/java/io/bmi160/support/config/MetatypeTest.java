package io.bmi160.support.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected forms are those of the Metatype specification, and what Kura's forms need. */
class MetatypeTest {
    private static final Part<List<Object>> PART = new Part<>(
            "io.bmi160.probe",
            "A <probe> & \"more\"",
            "What it is for.",
            values -> List.of(
                    values.sensor("Whose it is."),
                    values.key("hold.s", "Hold").about("How long.").number(2.5, 0, 3600),
                    values.key("count", "Count").about("How many.").wholeNumber(3, -1, 9),
                    values.key("on", "On").about("Whether.").flag(true),
                    values.key("wires", "Wires")
                            .about("Which.")
                            .labels("Four", "Three")
                            .choice(4, 4, 3),
                    values.key("axes", "Axes").about("Where.").parsed("x, y\\", text -> text),
                    values.key("file", "File").about("A path.").text(""),
                    values.key("password", "Password").about("A secret.").password()));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            //OCD/@id | io.bmi160.probe
            //OCD/@name | A <probe> & "more"
            //Designate[@factoryPid='io.bmi160.probe']/Object/@ocdref | io.bmi160.probe
            count(//AD) | 8
            //AD[1][@id='sensor'][@type='String']/@default | imu0
            //AD[@id='hold.s'][@type='Double'][@min='0'][@max='3600'][not(@required)]/@default | 2.5
            //AD[@id='count'][@type='Integer'][@min='-1'][@max='9']/@default | 3
            //AD[@id='on'][@type='Boolean']/@default | true
            //AD[@id='wires'][@type='Integer'][@default='4']/Option[@value='3']/@label | Three
            //AD[@id='axes']/@default | x\\,\\ y\\\\
            //AD[@id='file']/@required | false
            //AD[@id='password'][@required='false']/@type | Password
            """)
    void aKeysDeclarationGivesItsForm(String path, String expected) throws Exception {
        var document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Metatype.of(PART).getBytes(UTF_8)));

        assertThat(XPathFactory.newInstance().newXPath().evaluate(path, document))
                .isEqualTo(expected);
    }

    @Test
    void aKeyWithoutATextFailsTheBuild() {
        Part<Boolean> bare = new Part<>(
                "io.bmi160.bare", "Bare", "", values -> values.key("on", "On").flag(true));

        assertThatThrownBy(() -> Metatype.of(bare)).hasMessageContainingAll("on", "about(");
    }
}
