package io.bmi160.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's own files, which lie in the bundle under {@code page/}. */
final class PageFiles {
    /** No dot and no slash can be part of a name. */
    private static final Pattern PATH =
            Pattern.compile("/([a-z]{1,32}|uplot/uPlot\\.iife\\.min|uplot/uPlot\\.min)\\.(html|js|css|svg)");

    private PageFiles() {}

    static void send(String path, Reply reply) throws IOException, Refusal {
        Matcher file = PATH.matcher(path.equals("/") ? "/index.html" : path);
        try (InputStream content =
                file.matches() ? PageFiles.class.getResourceAsStream("/page" + file.group()) : null) {
            if (content == null) {
                throw new Refusal(Refusal.NOT_FOUND, "There is no such page. Try / or /metrics.");
            }
            String ending = file.group(2);
            String type =
                    ending.equals("svg") ? "image/svg+xml" : ending.equals("js") ? "text/javascript" : "text/" + ending;
            reply.copy(type + "; charset=utf-8", Reply.STREAMED, content);
        }
    }
}
