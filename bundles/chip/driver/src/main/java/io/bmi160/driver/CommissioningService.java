package io.bmi160.driver;

import io.bmi160.api.commissioning.CalibrationResult;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.api.commissioning.Face;
import io.bmi160.api.commissioning.Offsets;
import io.bmi160.api.commissioning.SelfTestResult;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The {@link Commissioning} service, which stays the same object when its sensor is renamed. */
final class CommissioningService implements Commissioning {
    private final Supplier<Commissioning> current;

    CommissioningService(Supplier<Commissioning> current) {
        this.current = current;
    }

    @Override
    public String sensor() {
        return current.get().sensor();
    }

    @Override
    public SelfTestResult selfTest() throws CommissioningException, InterruptedException {
        return current.get().selfTest();
    }

    @Override
    public CalibrationResult calibrate() throws CommissioningException, InterruptedException {
        return current.get().calibrate();
    }

    @Override
    public CalibrationResult calibrate(Face up) throws CommissioningException, InterruptedException {
        return current.get().calibrate(up);
    }

    @Override
    public CalibrationResult calibrateGyro() throws CommissioningException, InterruptedException {
        return current.get().calibrateGyro();
    }

    @Override
    public Offsets offsets() throws CommissioningException, InterruptedException {
        return current.get().offsets();
    }

    @Override
    public Optional<Offsets> storedOffsets() {
        return current.get().storedOffsets();
    }

    @Override
    public Offsets setOffsets(Offsets offsets) throws CommissioningException, InterruptedException {
        return current.get().setOffsets(offsets);
    }

    @Override
    public boolean clearOffsets() throws CommissioningException, InterruptedException {
        return current.get().clearOffsets();
    }

    @Override
    public double level() throws CommissioningException, InterruptedException {
        return current.get().level();
    }

    @Override
    public OptionalDouble levelRadians() {
        return current.get().levelRadians();
    }

    @Override
    public boolean clearLevel() throws CommissioningException, InterruptedException {
        return current.get().clearLevel();
    }
}
