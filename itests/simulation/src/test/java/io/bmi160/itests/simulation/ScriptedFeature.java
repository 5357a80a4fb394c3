package io.bmi160.itests.simulation;

import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipAccess;
import io.bmi160.api.feature.ChipFeature;
import io.bmi160.api.feature.ChipReader;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.api.feature.Demands;
import io.bmi160.api.feature.FeatureHost;
import io.bmi160.api.feature.InterruptStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A feature from somebody else's bundle. It does what a test sets, and notes each call. */
final class ScriptedFeature implements ChipFeature {
    interface Work {
        void on(ChipAccess chip) throws IOException;
    }

    final List<String> calls = new ArrayList<>();
    private final String name;
    FeatureHost host;
    AccelNeed need = AccelNeed.NONE;
    Consumer<Demands> demands;
    Work work = chip -> {};
    Work lastWork = chip -> {};
    Predicate<InterruptStatus> onFlags = status -> false;
    String throwsIn = "";

    ScriptedFeature(String name, Consumer<Demands> demands) {
        this.name = name;
        this.demands = demands;
    }

    @Override
    public String sensor() {
        return "imu0";
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void attach(FeatureHost newHost) {
        note("attach");
        host = newHost;
    }

    @Override
    public AccelNeed accelNeed() {
        return need;
    }

    @Override
    public void declare(ChipSettings settings, Demands wanted) {
        throwIfAsked("declare");
        demands.accept(wanted);
    }

    @Override
    public void restart() {
        note("restart");
    }

    @Override
    public long work(ChipAccess chip) throws IOException {
        note("work");
        work.on(chip);
        return ChipFeature.super.work(chip);
    }

    @Override
    public boolean onInterruptStatus(InterruptStatus status) {
        throwIfAsked("onInterruptStatus");
        return onFlags.test(status);
    }

    @Override
    public void leave(ChipAccess chip) throws IOException {
        note("leave");
        lastWork.on(chip);
    }

    @Override
    public void salvage(ChipReader chip) throws IOException {
        byte[] threshold = new byte[1];
        chip.read(0x60, threshold, 1);
        note(String.format("salvage %02X", threshold[0]));
    }

    private void note(String call) {
        throwIfAsked(call);
        calls.add(call);
    }

    private void throwIfAsked(String call) {
        if (call.equals(throwsIn)) {
            throw new IllegalStateException("on purpose");
        }
    }
}
