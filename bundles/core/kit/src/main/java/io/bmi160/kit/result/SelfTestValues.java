package io.bmi160.kit.result;

import io.bmi160.api.commissioning.SelfTestCheck;
import io.bmi160.api.commissioning.SelfTestResult;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The JSON keys that all self-test commands share. */
public final class SelfTestValues {
    private SelfTestValues() {}

    /** Returns the result that a command prints. */
    public static Map<String, Object> of(String sensor, SelfTestResult test) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("sensor", sensor);
        result.put("passed", test.passed());
        result.put("failed", test.failed());
        result.put("checks", test.checks().stream().map(SelfTestValues::of).collect(Collectors.toList()));
        return result;
    }

    private static Map<String, Object> of(SelfTestCheck check) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("name", check.name());
        result.put("passed", check.passed());
        result.put("value", ResultValues.rounded(check.value(), 3));
        result.put("min", check.min());
        result.put("max", check.max());
        result.put("unit", check.unit());
        result.put("problem", check.problem());
        return result;
    }
}
