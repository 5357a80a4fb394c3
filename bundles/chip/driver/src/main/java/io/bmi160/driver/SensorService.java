package io.bmi160.driver;

import io.bmi160.api.Bmi160;
import io.bmi160.api.Sample;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.commissioning.Commissioning;
import io.bmi160.driver.job.ChipJobs;
import io.bmi160.driver.job.DrivenSensor;
import io.bmi160.driver.settings.Mount;
import java.util.Optional;
import java.util.function.Supplier;

/** The {@link Bmi160} service, which stays the same object when its sensor is renamed. */
final class SensorService implements DrivenSensor {
    private final Supplier<Sensor> current;

    SensorService(Supplier<Sensor> current) {
        this.current = current;
    }

    @Override
    public ChipJobs jobs() {
        return current.get().jobs();
    }

    @Override
    public Optional<InterruptConnector> interruptConnector() {
        return current.get().interruptConnector();
    }

    @Override
    public Commissioning commissioning() {
        return current.get().commissioning();
    }

    @Override
    public Mount mount() {
        return current.get().mount();
    }

    @Override
    public String sensor() {
        return current.get().sensor();
    }

    @Override
    public Optional<Sample> latest() {
        return current.get().latest();
    }

    @Override
    public SensorStatus status() {
        return current.get().status();
    }
}
