package io.bmi160.web;

import io.bmi160.api.reading.FileSource;
import io.bmi160.api.reading.StoredFile;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files that parts have stored for one sensor, such as captures. */
final class Downloads {
    private static final int MOST_LISTED = 500;
    private static final int USUALLY_LISTED = 10;

    private final Sources sources;
    private final String sensor;

    Downloads(Sources sources, String sensor) {
        this.sources = sources;
        this.sensor = sensor;
    }

    /** {@code order} is {@code worst} or {@code newest} for a few of each part's files, or {@code all}. */
    Reply.Text list(String order) {
        Comparator<StoredFile> byPeak = Comparator.comparingDouble(file -> order.equals("worst") ? -peakMps2(file) : 0);
        List<Map<String, Object>> rows = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        int total = 0;
        for (FileSource source : sources.files) {
            try {
                List<StoredFile> files = new ArrayList<>(source.files(sensor));
                total += files.size();
                Collections.reverse(files);
                files.stream()
                        .sorted(byPeak)
                        .limit(order.equals("all") ? MOST_LISTED : USUALLY_LISTED)
                        .forEach(file -> rows.add(row(source, file)));
            } catch (IOException failure) {
                problems.add("Cannot list the files of " + source.factoryPid() + ": " + failure.getMessage());
            }
        }
        Map<String, Object> list = new LinkedHashMap<>();
        list.put("files", rows);
        list.put("total", total);
        list.put("problem", String.join(" ", problems));
        String json = Json.of(list);
        return out -> out.write(json);
    }

    private static double peakMps2(StoredFile file) {
        Object peak = file.details().get("peak.mps2");
        return peak instanceof Number ? ((Number) peak).doubleValue() : 0;
    }

    /** Only a name that the part has listed is opened or put in a header. */
    void send(String part, String name, Reply reply) throws IOException, Refusal {
        Refusal gone =
                new Refusal(Refusal.NOT_FOUND, "There is no such file. It may have made way for worse or newer ones.");
        FileSource source = sources.files.stream()
                .filter(candidate -> candidate.factoryPid().equals(part))
                .findFirst()
                .orElseThrow(() -> gone);
        try {
            StoredFile file = source.files(sensor).stream()
                    .filter(candidate -> candidate.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> gone);
            try (InputStream content = source.open(sensor, file.name())) {
                reply.header("Content-Disposition", "attachment; filename=\"" + file.name() + "\"");
                reply.copy("application/octet-stream", file.sizeBytes(), content);
            }
        } catch (IOException failure) {
            if (reply.hasBegun()) {
                throw failure;
            }
            throw failure instanceof NoSuchFileException
                    ? gone
                    : new Refusal(Refusal.SERVER_ERROR, "Cannot read the file: " + failure.getMessage());
        }
    }

    private static Map<String, Object> row(FileSource source, StoredFile file) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("part", source.factoryPid());
        row.put("name", file.name());
        row.put("time_ms", file.wallTime().toEpochMilli());
        row.put("size_bytes", file.sizeBytes());
        row.put("details", file.details());
        return row;
    }
}
