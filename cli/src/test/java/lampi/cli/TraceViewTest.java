package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code trace view}, in a real browser. */
class TraceViewTest {
  @TempDir Path folder;

  @BeforeEach
  void needsABrowser() {
    assertThat(Chromium.find()).isExecutable();
  }

  private Path page(String name, String program, Object... options) throws IOException {
    Path source = Files.writeString(folder.resolve(name), program);
    Path dump = folder.resolve("run.jsonl.gz");
    Cli.run("run", source, "--trace", dump, List.of(options));
    return Path.of(Cli.run("trace", "view", dump).out().strip());
  }

  @Test
  void itStepsMarksCausesAndSourceAndFilters() throws Exception {
    Path page = page("t.pi", "new a, b. (a<1> | a(x). b<x + 1> | b(y). out<y>. again<b>)");
    Map<String, String> seen =
        Chromium.use(
            page,
            "#event=2",
            """
            note("messages", texts("#chart .message"));
            note("start", rows(".chosen") + " after " + rows(".cause"));
            note("source", ["sender", "receiver", "cause"].map((role) => texts(`pre mark.${role}`)));
            click("#forward");
            note("forward", rows(".chosen"));
            press("ArrowLeft");
            click("#panel button");
            note("back to the cause", rows(".chosen"));
            click("#chart .row[data-event='4']");
            note("clicked", texts("#panel .action"));
            type("#filter", "b");
            note("filtered", rows(""));
            type("#filter", "");
            click("#visible");
            note("visible", rows(""));
            """);
    assertThat(seen)
        .containsEntry("messages", "a#0r0<1>|b#0r1<2>|out<2>|again<@1>")
        .containsEntry("start", "2 after 1")
        .containsEntry("source", "b<x + 1>,b(y),a<1>")
        .containsEntry("forward", "3")
        .containsEntry("back to the cause", "1")
        .containsEntry("clicked", "again<@1>")
        .containsEntry("filtered", "2")
        .containsEntry("visible", "3 4");
  }

  @Test
  void textFromTheProgramStaysText() throws Exception {
    String name = "`</script><b id=bold>&amp;`";
    String program = "-- <!-- <script></script><b id=bold>\n" + name + "<1>";
    Map<String, String> seen =
        Chromium.use(
            page("t.pi", program),
            "",
            """
            note("markup", all("#bold").length);
            note("action", texts("#panel .action"));
            note("source", texts("#panel pre"));
            note("fetched", performance.getEntriesByType("resource").length);
            """);
    assertThat(seen)
        .containsEntry("markup", "0")
        .containsEntry("action", name + "<1>")
        .containsEntry("source", program)
        .containsEntry("fetched", "0");
  }

  @Test
  void aTextInAMessageStaysTextAndANameInsideIsFound() throws Exception {
    String text = DataInViewsTest.AWKWARD;
    String program = "out<" + text + ">. out<[(key, \"" + "long ".repeat(10_000) + "\")]>";
    Map<String, String> seen =
        Chromium.use(
            page("t.pi", program),
            "",
            """
            note("markup", all("#bold").length + all("#chart .message .origin").length);
            note("action", texts("#panel .action"));
            type("#filter", "key");
            note("filtered", rows(""));
            note("cut", texts("#chart .message"));
            """);
    assertThat(seen)
        .containsEntry("markup", "0")
        .containsEntry("action", "out<" + text + ">")
        .containsEntry("filtered", "2");
    assertThat(seen.get("cut")).startsWith("out<[(key, \"long").endsWith("…").hasSize(48);
  }

  @Test
  void ofAHundredThousandEventsOnlyThoseInSightAreDrawn() throws Exception {
    Map<String, String> seen =
        Chromium.use(
            page(
                "t.lam",
                "f n = if n < 2 then n else f (n - 1) + f (n - 2); f 30",
                "--max-steps",
                100_000),
            "",
            """
            note("status", texts("#status"));
            type("#number", "54321");
            note("jumped", rows(".chosen"));
            note("elements", all("*").length);
            press("End");
            note("last", rows(".chosen"));
            """);
    assertThat(seen.get("status")).startsWith("100,000 events");
    assertThat(seen).containsEntry("jumped", "54321").containsEntry("last", "100000");
    assertThat(Integer.parseInt(seen.get("elements"))).isLessThan(1000);
  }
}
