package io.bmi160.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.StringLength;

/** The JDK's own parsers are the reference. */
class DecimalTest {
    private final Decimal number = new Decimal();

    @Property(seed = "1")
    void roundsTimesAsBigDecimalDoes(
            @ForAll @LongRange(min = -9_000_000_000_000_000_000L, max = 9_000_000_000_000_000_000L) long unscaled,
            @ForAll @IntRange(min = 9, max = 20) int decimals) {
        BigDecimal seconds = BigDecimal.valueOf(unscaled, decimals);
        long nanos = seconds.movePointRight(9).setScale(0, RoundingMode.HALF_UP).longValueExact();

        for (String text :
                new String[] {seconds.toString(), seconds.toPlainString().replace('.', ',')}) {
            assertThat(number.parse(text.toCharArray(), 0, text.length())).isTrue();
            assertThat(number.toLong(9)).isEqualTo(nanos);
        }
    }

    @Property(seed = "2")
    void readsPrintedDoubles(@ForAll @DoubleRange(min = -1e6, max = 1e6) @Scale(18) double value) {
        String text = Double.toString(value);

        assertThat(number.parse(text.toCharArray(), 0, text.length())).isTrue();
        assertThat(number.toDouble()).isCloseTo(value, within(2 * Math.ulp(value)));
    }

    @Property(seed = "3", tries = 5000)
    @net.jqwik.api.Tag("thorough")
    void acceptsWhatTheJdkAccepts(
            @ForAll @Chars({'0', '7', '.', '-', '+', 'e'}) @StringLength(min = 1, max = 6) String text) {
        assertThat(number.parse(text.toCharArray(), 0, text.length())).as(text).isEqualTo(isJdkNumber(text));
    }

    private static boolean isJdkNumber(String text) {
        try {
            return !Double.isNaN(Double.parseDouble(text));
        } catch (NumberFormatException refused) {
            return false;
        }
    }
}
