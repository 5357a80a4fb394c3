package io.bmi160.kura.driver;

import java.nio.charset.StandardCharsets;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.ChannelStatus;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.eclipse.kura.type.TypedValues;
import org.jspecify.annotations.Nullable;

/** Puts answers into Kura's records, in the type that each channel asks for. A value that does not fit fails its channel. */
final class Records {
    private static final ChannelStatus SUCCESS = new ChannelStatus(ChannelFlag.SUCCESS);
    /** Beyond these, a floating-point number skips counts. */
    private static final long LARGEST_FLOAT_COUNT = 1L << 24;

    private static final long LARGEST_DOUBLE_COUNT = 1L << 53;

    private Records() {}

    static void fill(ChannelRecord record, ChannelValue answer, long timeMillis) {
        if (answer.value == null) {
            fail(record, answer.text, timeMillis);
            return;
        }
        try {
            record.setValue(convert(answer.value, answer.text, record.getValueType()));
            succeed(record, timeMillis);
        } catch (IllegalArgumentException misfit) {
            fail(record, String.valueOf(misfit.getMessage()), timeMillis);
        }
    }

    static void succeed(ChannelRecord record, long timeMillis) {
        record.setChannelStatus(SUCCESS);
        record.setTimestamp(timeMillis);
    }

    static void fail(ChannelRecord record, String problem, long timeMillis) {
        record.setChannelStatus(new ChannelStatus(ChannelFlag.FAILURE, problem, null));
        record.setTimestamp(timeMillis);
    }

    private static TypedValue<?> convert(Object value, String text, @Nullable DataType type) {
        if (type == null) {
            throw new IllegalArgumentException("The channel has no value type. Choose one.");
        }
        if (type == DataType.STRING) {
            return TypedValues.newStringValue(text);
        }
        if (type == DataType.BYTE_ARRAY) {
            return TypedValues.newByteArrayValue(text.getBytes(StandardCharsets.UTF_8));
        }
        if (value instanceof Boolean) {
            boolean flag = (Boolean) value;
            return type == DataType.BOOLEAN ? TypedValues.newBooleanValue(flag) : fromCount(flag ? 1 : 0, type);
        }
        if (value instanceof Long) {
            return fromCount((Long) value, type);
        }
        if (value instanceof Double) {
            return fromMeasurement((Double) value, type);
        }
        throw misfit("A text", type, DataType.STRING);
    }

    private static TypedValue<?> fromCount(long count, DataType type) {
        if (type == DataType.LONG) {
            return TypedValues.newLongValue(count);
        }
        if (type == DataType.INTEGER && count == (int) count) {
            return TypedValues.newIntegerValue((int) count);
        }
        if (type == DataType.DOUBLE && Math.abs((double) count) < LARGEST_DOUBLE_COUNT) {
            return TypedValues.newDoubleValue((double) count);
        }
        if (type == DataType.FLOAT && Math.abs((double) count) <= LARGEST_FLOAT_COUNT) {
            return TypedValues.newFloatValue((float) count);
        }
        throw misfit("The count " + count, type, DataType.LONG);
    }

    private static TypedValue<?> fromMeasurement(double number, DataType type) {
        double whole = Math.rint(number);
        if (type == DataType.DOUBLE) {
            return TypedValues.newDoubleValue(number);
        }
        if (type == DataType.FLOAT && Float.isFinite((float) number)) {
            return TypedValues.newFloatValue((float) number);
        }
        if (type == DataType.LONG && whole >= -0x1p63 && whole < 0x1p63) {
            return TypedValues.newLongValue((long) whole);
        }
        if (type == DataType.INTEGER && whole >= Integer.MIN_VALUE && whole <= Integer.MAX_VALUE) {
            return TypedValues.newIntegerValue((int) whole);
        }
        throw misfit("The number " + number, type, DataType.DOUBLE);
    }

    private static IllegalArgumentException misfit(String what, DataType type, DataType better) {
        return new IllegalArgumentException(what + " does not fit the value type " + type + ". Choose " + better + ".");
    }
}
