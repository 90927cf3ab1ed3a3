package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens a page in a headless browser that can reach no host, and has a script use it. */
final class Chromium {
  private static final Pattern FACT = Pattern.compile("<output name=\"([^\"]*)\">([^<]*)</output>");

  private Chromium() {}

  /** The browser. Where there is none, the test is skipped. */
  static Path find() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> abort("Chromium is not installed, so the trace page is not tested"));
  }

  /** What the script, which follows those of user.js, told with {@code note(name, value)}. */
  static Map<String, String> use(Path page, String fragment, String script)
      throws IOException, InterruptedException {
    byte[] user =
        Objects.requireNonNull(Chromium.class.getResourceAsStream("user.js")).readAllBytes();
    Path used = page.resolveSibling("used.html");
    Files.writeString(
        used,
        "%s<script>{%s\nwindow.onload = () => use(() => {%s});}</script>"
            .formatted(Files.readString(page), new String(user, StandardCharsets.UTF_8), script));
    Path dom = page.resolveSibling("dom.html");
    Process browser =
        new ProcessBuilder(
                find().toString(),
                "--headless",
                // Its sandbox does not start for root, nor in most containers.
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--window-size=1280,800",
                "--dump-dom",
                used.toUri() + fragment)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(browser.waitFor()).as("Chromium's status").isZero();
    } finally {
      browser.destroy();
    }
    Map<String, String> facts = new LinkedHashMap<>();
    FACT.matcher(Files.readString(dom))
        .results()
        .forEach(
            fact ->
                facts.put(fact.group(1), URLDecoder.decode(fact.group(2), StandardCharsets.UTF_8)));
    assertThat(facts).containsEntry("fault", "none");
    return facts;
  }
}
