package lampi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In every listing and export a text stays text, and a long value is cut. */
class DataInViewsTest {
  /** A literal, as it is written and printed, with the markup of every format in it. */
  static final String AWKWARD =
      "\"</script><b id=bold> \\\" ' --> ; #1r2 %% \\\\ \\n \\u001b[2J \\u2028 &amp; {$_^~}\"";

  private static final String LONG = "\"" + "long ".repeat(10_000) + "\"";
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\u2028&&[^\\n]]");

  @TempDir Path folder;

  private static List<String> process(String text) {
    return List.of("--language", "pi", "-e", text);
  }

  private Path dump(String process) {
    Path dump = folder.resolve("run.jsonl");
    assertThat(Cli.run("run", process(process), "--trace", dump).status()).isZero();
    return dump;
  }

  private static String output(Object... arguments) {
    Cli.Result result = Cli.run(arguments);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).doesNotContainPattern(UNPRINTABLE);
    return result.out();
  }

  private static List<String> fields(String json, String name) throws IOException {
    List<String> values = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING && name.equals(parser.currentName())) {
          values.add(parser.getText());
        }
      }
    }
    return values;
  }

  /** The labels of a Graphviz file, as Graphviz shows them. */
  private static List<String> labels(String dot) {
    return Pattern.compile("label=\"((?:[^\"\\\\]|\\\\.)*+)\"[,\\]]")
        .matcher(dot)
        .results()
        .map(label -> label.group(1).replaceAll("\\\\(.)", "$1").replace("&amp;", "&"))
        .toList();
  }

  @Test
  void theListedActionsAreAScriptThatPlaysAgain() {
    String process = "out<" + AWKWARD + ", " + LONG + ">";
    String actions = output("trace", "show", "--actions", dump(process));
    assertThat(actions).isEqualTo(process + "\n");
    assertThat(Cli.withInput(actions, "trace", "record", process(process), "--script", "-"))
        .isEqualTo(new Cli.Result(0, actions, ""));
  }

  @Test
  void aRowShowsAShortValueWholeAndCutsALongOne() {
    assertThat(output("trace", "show", dump("out<" + AWKWARD + ", [" + LONG + "]>")))
        .contains("out<" + AWKWARD + ", [\"long long", "…>")
        .hasSizeLessThan(1_000);
  }

  @Test
  void theFilterFindsANameInsideAStructure() {
    Path dump = dump("new c. (c<[(1, key)]> | c(x). out<\"key\">)");
    assertThat(output("trace", "show", dump, "--name", "key"))
        .contains("<[(1, key)]>")
        .doesNotContain("out<");
  }

  @Test
  void chromeGetsAShortNameAndALongerMessage() throws IOException {
    Path dump = dump("out<" + AWKWARD + ">. out<" + LONG + ">");
    String json = output("trace", "export", dump, "--format", "chrome");
    assertThat(fields(json, "name"))
        .contains("out<" + AWKWARD + ">")
        .allMatch(name -> name.length() < 200);
    assertThat(fields(json, "message")).singleElement().asString().hasSizeBetween(2_000, 2_100);
  }

  @Test
  void mermaidGetsEntitiesInPlaceOfItsMarkup() {
    Path dump = dump("out<" + AWKWARD + ">. out<" + LONG + ">");
    List<String> captions =
        output("trace", "export", dump, "--format", "mermaid")
            .lines()
            .filter(line -> line.contains("->>"))
            .map(line -> line.substring(line.indexOf(": ") + 2))
            .toList();
    assertThat(captions).allMatch(it -> it.matches("([\\w ,()@']|#\\d+;){1,200}"));
    assertThat(
            Pattern.compile("#(\\d+);")
                .matcher(captions.get(0))
                .replaceAll(code -> "\\" + Character.toString(Integer.parseInt(code.group(1)))))
        .isEqualTo("1 out<" + AWKWARD + ">");
  }

  @Test
  void aGraphOfTracesHasShortLabels() {
    String process = "out<" + AWKWARD + ">. out<" + LONG + ">";
    assertThat(labels(output("trace", "list", process(process), "--format", "dot")))
        .hasSize(2)
        .contains("out<" + AWKWARD + ">")
        .allMatch(label -> label.length() < 200);
  }

  @Test
  void aDrawnTreeHasShortLabels() {
    assertThat(labels(output("tree", "-e", AWKWARD, "--format", "dot"))).containsExactly(AWKWARD);
    assertThat(output("tree", "-e", LONG, "--format", "dot")).contains("…").hasSizeLessThan(1_500);
  }

  @Test
  void latexGetsNoCommandFromAText() {
    String latex = output("encode", process("out<" + AWKWARD + ">"), "--format", "latex");
    String literal = latex.substring(latex.indexOf("\\mathtt{") + 8, latex.indexOf("}\\rangle"));
    assertThat(literal.replaceAll("\\\\text\\{\\\\symbol\\{\\d+}}|\\\\[_#$%&{}]", ""))
        .startsWith("script")
        .matches("[A-Za-z0-9']+");
  }

  @Test
  void aWitnessIsCutForPeopleAndWholeInJson() {
    List<String> pair = List.of("check", "-e", LONG, "-e", AWKWARD);
    assertThat(Cli.run(pair).out()).startsWith("no\n").contains("…").hasSizeLessThan(2_000);
    assertThat(Cli.run(pair, "--json").out()).contains("long ".repeat(10_000));
  }
}
