package io.bmi160.itests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.bmi160.api.ConfiguredPart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A second page's last good configuration, which notes that its file had a token and no last line break. */
class StoredLastGoodIT {
    @RegisterExtension
    final Gateway gateway = new Gateway();

    @Test
    void thePageStaysClosedWithoutItsToken() throws IOException {
        ConfiguredPart page = restartWith(Map.of());

        assertThat(page.configurationError().orElseThrow()).contains("token");
        assertThat(page.isConfigured()).isTrue();
        assertThat(page.warning().orElseThrow()).contains("token");
    }

    @Test
    void theFileIsNotTakenForCutShort() throws IOException {
        ConfiguredPart page = restartWith(Map.of("token", "not-a-real-token", ConfiguredPart.UNFINISHED_LINE, "token"));

        assertThat(page.configurationError()).isEmpty();
    }

    private ConfiguredPart restartWith(Map<String, String> more) throws IOException {
        Path file = Stored.restore(Stored.files("last-good/last-good.web.*").get(0), gateway.state());
        Map<String, String> keys = new HashMap<>(more);
        keys.put("port", "0");
        keys.put("felix.fileinstall.filename", Stored.values(file).get("io.bmi160.source"));
        return gateway.configure("io.bmi160.web", keys);
    }
}
