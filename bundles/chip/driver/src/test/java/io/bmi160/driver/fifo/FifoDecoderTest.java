package io.bmi160.driver.fifo;

import static io.bmi160.driver.fifo.FrameLog.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.fifo.FifoDecoder.Ending;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class FifoDecoderTest {
    /** Payload lengths by header, from section 2.5.1 of the datasheet. */
    private static final Map<Integer, Integer> PAYLOAD_BYTES =
            Map.of(0x84, 6, 0x88, 6, 0x8C, 12, 0x90, 8, 0x94, 14, 0x98, 14, 0x9C, 20, 0x40, 1, 0x48, 1);

    @Test
    void everyKindOfFrame() throws ChipFault {
        byte[] bytes = hex("""
                40 FF  48 0A
                9C 0100 0200 0300 FFFF 0400 0500 0600 0700 0800 0080
                87 FF7F 0000 FFFF
                44 01 02 83  80 84 84""");
        FifoDecoder decoder = new FifoDecoder(bytes);
        FrameLog log = new FrameLog();

        assertThat(decoder.decode(bytes.length, log)).isEqualTo(Ending.TIME);
        assertThat(decoder.sensorTime()).isEqualTo(0x830201);
        assertThat(decoder.usedBytes()).isEqualTo(32);
        assertThat(log.frames)
                .containsExactly("skip", "change 10", "mag 1,2,3 gyro 4,5,6 accel 7,8,-32768", "accel 32767,0,-1");
    }

    @Test
    void nothingAfterTheEndMarkerCounts() throws ChipFault {
        FrameLog log = new FrameLog();

        assertThat(new FifoDecoder(hex("80 84 0100 0200 0300")).decode(8, log)).isEqualTo(Ending.EMPTY);
        assertThat(log.frames).isEmpty();
    }

    /** The array ends at the cut, so a look beyond it would throw. */
    @Property(seed = "160", tries = 400)
    void anyBytesCutAnywhereGiveOnlyFramesThatAreWhollyThere(@ForAll("fifoLike") byte[] bytes) throws ChipFault {
        for (int cut = 0; cut <= bytes.length; cut++) {
            FifoDecoder decoder = new FifoDecoder(Arrays.copyOf(bytes, cut));
            FrameLog log = new FrameLog();
            Ending ending = decoder.decode(cut, log);

            int position = 0;
            for (String frame : log.frames) {
                assertThat(frame).isEqualTo(frameAt(bytes, position));
                position += 1 + PAYLOAD_BYTES.get(bytes[position] & 0xFC);
            }
            assertThat(decoder.usedBytes()).isEqualTo(position).isLessThanOrEqualTo(cut);
            assertThat(ending).isEqualTo(endingAt(bytes, position, cut));
        }
    }

    /** Plain noise seldom gets past its first byte, so most inputs are frames with a few bytes spoilt. */
    @Provide
    Arbitrary<byte[]> fifoLike() {
        List<Integer> headers =
                new ArrayList<>(PAYLOAD_BYTES.keySet().stream().sorted().toList());
        headers.addAll(List.of(0x44, 0x80));
        Arbitrary<byte[]> frames = Arbitraries.longs().map(seed -> {
            Random random = new Random(seed);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (int frame = random.nextInt(12); frame > 0; frame--) {
                int header = headers.get(random.nextInt(headers.size()));
                byte[] payload = new byte[PAYLOAD_BYTES.getOrDefault(header, 3)];
                random.nextBytes(payload);
                out.write(random.nextInt(20) == 0 ? random.nextInt() : header | random.nextInt(4));
                out.writeBytes(payload);
            }
            return out.toByteArray();
        });
        return Arbitraries.oneOf(
                frames, frames, Arbitraries.bytes().array(byte[].class).ofMaxSize(80));
    }

    private static Ending endingAt(byte[] bytes, int position, int cut) {
        int header = position == cut ? 0x84 : bytes[position] & 0xFC;
        if (PAYLOAD_BYTES.containsKey(header)) {
            assertThat(position + 1 + PAYLOAD_BYTES.get(header))
                    .as("no whole frame is left")
                    .isGreaterThan(cut);
            return Ending.CUT;
        }
        return switch (header) {
            case 0x80 -> Ending.EMPTY;
            case 0x44 -> position + 4 <= cut ? Ending.TIME : Ending.CUT;
            default -> Ending.CORRUPT;
        };
    }

    private static String frameAt(byte[] bytes, int position) {
        ByteBuffer frame = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(position);
        int header = frame.get() & 0xFC;
        if (header < 0x80) {
            return header == 0x40 ? "skip" : "change " + (frame.get() & 0xFF);
        }
        List<String> parts = new ArrayList<>();
        List<String> sensors = List.of("mag", "gyro", "accel");
        for (int i = 0; i < 3; i++) {
            if ((header & 0x10 >> i) != 0) {
                parts.add(sensors.get(i) + " " + frame.getShort() + "," + frame.getShort() + "," + frame.getShort());
                frame.position(frame.position() + (i == 0 ? 2 : 0));
            }
        }
        return String.join(" ", parts);
    }
}
