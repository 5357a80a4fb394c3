package io.bmi160.mqtt.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packets are those of MQTT 3.1.1, sections 2.2 and 3.3. */
class IncomingTest {
    private static final String PUBACK = "40020007";

    private final Incoming incoming = new Incoming();
    private final List<Message> messages = new ArrayList<>();

    @BeforeEach
    void takeFourBytes() {
        incoming.deliverTo(4, messages::add);
    }

    @Test
    void deliversAMessageAndLeavesPahoItsIdToAcknowledge() throws IOException {
        // QoS 1, retained, topic a/b, id 10, payload "full".
        assertThat(filtered(bytes("330b0003612f62000a66756c6c" + PUBACK))).isEqualTo("330500012d000a" + PUBACK);

        assertThat(messages).singleElement().satisfies(message -> {
            assertThat(message.topic).isEqualTo("a/b");
            assertThat(message.payload).asString(UTF_8).isEqualTo("full");
            assertThat(message.isRetained).isTrue();
            assertThat(message.isCut).isFalse();
        });
    }

    @Test
    void keepsOnlyTheBeginningOfTheLongestPacketThereIsAndReadsOn() throws IOException {
        InputStream longest = new SequenceInputStream(bytes("30ffffff7f000161"), new InputStream() {
            private int rest = 268_435_455 - 3;

            @Override
            public int read() {
                return rest == 0 ? -1 : 0;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                int count = Math.min(length, rest);
                rest -= count;
                return count == 0 ? -1 : count;
            }
        });

        assertThat(filtered(new SequenceInputStream(longest, bytes(PUBACK)))).isEqualTo("300300012d" + PUBACK);

        assertThat(messages).singleElement().matches(message -> message.isCut && message.payload.length == 4);
        assertThat(incoming.isSkipping()).isFalse();
    }

    @Test
    void tellsThatTheConnectionEndedWithinAMessageThatIsTooLong() {
        assertThatThrownBy(() -> filtered(bytes("307f0001610102030405"))).isInstanceOf(EOFException.class);

        assertThat(incoming.isSkipping()).isTrue();
    }

    @Test
    void aTimeoutWithinAPacketLosesNothing() throws IOException {
        InputStream packet = bytes("3005000161" + "6f6b");
        InputStream slow = new InputStream() {
            private int calls;

            @Override
            public int read() throws IOException {
                return packet.read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (calls++ % 2 == 0) {
                    throw new SocketTimeoutException();
                }
                return packet.read(bytes, offset, 1);
            }
        };

        assertThat(filtered(slow)).isEqualTo("300300012d");
        assertThat(messages.get(0).payload).asString(UTF_8).isEqualTo("ok");
    }

    @ParameterizedTest
    @ValueSource(strings = {"40ffffff7f", "30ffffffff01", "3003ffff61"})
    void refusesWhatIsNotMqttWithoutTakingItsLengthOnTrust(String hex) {
        assertThatThrownBy(() -> filtered(bytes(hex))).isInstanceOf(ProtocolException.class);
    }

    private String filtered(InputStream socket) throws IOException {
        return HexFormat.of().formatHex(incoming.filter(socket).readAllBytes());
    }

    private static InputStream bytes(String hex) {
        return new ByteArrayInputStream(HexFormat.of().parseHex(hex));
    }
}
