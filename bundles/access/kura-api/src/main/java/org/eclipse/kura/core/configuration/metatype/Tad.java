package org.eclipse.kura.core.configuration.metatype;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.kura.configuration.metatype.AD;
import org.eclipse.kura.configuration.metatype.Option;
import org.eclipse.kura.configuration.metatype.Scalar;
import org.jspecify.annotations.Nullable;

public class Tad implements AD {
    private final List<Option> options = new ArrayList<>();
    private @Nullable String id;
    private @Nullable String name;
    private @Nullable String description;
    private @Nullable String min;
    private @Nullable String max;
    private @Nullable String defaultValue;
    private @Nullable Tscalar type;
    private @Nullable Boolean required;

    @Override
    public @Nullable String getId() {
        return id;
    }

    public void setId(@Nullable String id) {
        this.id = id;
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name;
    }

    @Override
    public @Nullable String getDescription() {
        return description;
    }

    public void setDescription(@Nullable String description) {
        this.description = description;
    }

    @Override
    public @Nullable String getMin() {
        return min;
    }

    public void setMin(@Nullable String min) {
        this.min = min;
    }

    @Override
    public @Nullable String getMax() {
        return max;
    }

    public void setMax(@Nullable String max) {
        this.max = max;
    }

    @Override
    public @Nullable String getDefault() {
        return defaultValue;
    }

    public void setDefault(@Nullable String defaultValue) {
        this.defaultValue = defaultValue;
    }
    /** Throws until a type is set, as Kura's does. */
    @Override
    public Scalar getType() {
        return Scalar.valueOf(requireNonNull(type, "type").name());
    }

    public void setType(Tscalar type) {
        this.type = type;
    }

    @Override
    public boolean isRequired() {
        return required == null || required;
    }

    public void setRequired(@Nullable Boolean required) {
        this.required = required;
    }
    /** The live list. */
    @Override
    public List<Option> getOption() {
        return options;
    }
    /** Adds an option, in spite of its name. */
    public void setOption(Toption option) {
        options.add(option);
    }
}
