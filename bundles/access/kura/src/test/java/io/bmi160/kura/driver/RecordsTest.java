package io.bmi160.kura.driver;

import static io.bmi160.kura.driver.Bench.failure;
import static io.bmi160.kura.driver.Bench.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.kura.type.DataType.BYTE_ARRAY;
import static org.eclipse.kura.type.DataType.DOUBLE;
import static org.eclipse.kura.type.DataType.INTEGER;

import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordsTest {
    private static ChannelRecord fill(Object value, DataType type) {
        ChannelRecord record = Bench.record("any", type);
        Records.fill(record, ChannelValue.withJson(0, value, value.toString()), 7);
        assertThat(record.getTimestamp()).isEqualTo(7);
        return record;
    }

    @ParameterizedTest
    @CsvSource({
        "2147483647, INTEGER, 2147483647",
        "9223372036854775807, LONG, 9223372036854775807",
        "16777216, FLOAT, 1.6777216E7",
        "4294967296, DOUBLE, 4.294967296E9",
        "-9.6, INTEGER, -10",
        "-2147483648.4, INTEGER, -2147483648",
        "3.0e9, LONG, 3000000000",
        "0.25, FLOAT, 0.25",
        "0.1, DOUBLE, 0.1",
        "0.1, STRING, 0.1"
    })
    void aNumberThatFitsComesInTheChannelsType(String number, DataType type, String expected) {
        ChannelRecord record = fill(parse(number), type);

        assertThat(value(record)).hasToString(expected);
        assertThat(record.getValue().getType()).isEqualTo(type);
    }

    @ParameterizedTest
    @CsvSource({
        "2147483648, INTEGER, LONG",
        "16777217, FLOAT, LONG",
        "9007199254740993, DOUBLE, LONG",
        "1, BOOLEAN, LONG",
        "2147483647.6, INTEGER, DOUBLE",
        "-2147483648.6, INTEGER, DOUBLE",
        "9.223372036854775808e18, LONG, DOUBLE",
        "3.5e38, FLOAT, DOUBLE",
        "1.0, BOOLEAN, DOUBLE"
    })
    void oneThatDoesNotFitFailsAndNamesAType(String number, DataType type, String cure) {
        assertThat(failure(fill(parse(number), type))).contains(type.toString(), "Choose " + cure);
    }

    @Test
    void aFlagIsAlsoANumberAndATextIsAlsoBytes() {
        assertThat(value(fill(true, INTEGER))).isEqualTo(1);
        assertThat(value(fill(false, DOUBLE))).isEqualTo(0.0);
        assertThat(value(fill("µ", BYTE_ARRAY))).isEqualTo(new byte[] {(byte) 0xC2, (byte) 0xB5});
    }

    private static Object parse(String number) {
        if (number.contains(".")) {
            return Double.valueOf(number);
        }
        return Long.valueOf(number);
    }
}
