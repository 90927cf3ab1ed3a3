package lampi.check;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lampi.calculus.data.JsonWriter;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.trace.Action;
import lampi.check.Confirmation.Trial;
import lampi.checker.CheckVerdict;
import lampi.checker.Witness;
import lampi.settings.SettingValues;
import org.jspecify.annotations.Nullable;

/**
 * All that a check found out about one pair of programs.
 *
 * @param name the name of the pair's row in a table, or null
 * @param equations the text of each system of equations, by the kind of system
 */
public record Finding(
    @Nullable String name,
    Comparison comparison,
    CheckVerdict verdict,
    Map<String, String> equations,
    @Nullable Confirmation confirmation)
    implements Report {
  @Override
  public String answer() {
    return verdict.answer();
  }

  @Override
  public String reason() {
    return verdict.reason();
  }

  @Override
  public List<String> witness() {
    Optional<Witness> shown = verdict instanceof CheckVerdict.No no ? no.shown() : Optional.empty();
    return shown.stream().flatMap(it -> it.trace().stream()).map(Action::toString).toList();
  }

  @Override
  public Optional<Confirmation.Agreement> agreement() {
    return Optional.ofNullable(confirmation).map(Confirmation::agreement);
  }

  public Finding with(Confirmation outcome) {
    return new Finding(name, comparison, verdict, equations, outcome);
  }

  /**
   * The finding as text, ending with a line break. A row of a table takes one line, with tabs
   * between its fields.
   */
  @Override
  public String text() {
    if (name != null) {
      String played = confirmation == null ? "" : "\t" + VerdictText.summary(confirmation);
      return verdict.answer() + "\t" + name + "\t" + verdict.reason() + played + "\n";
    }
    StringBuilder text = new StringBuilder(VerdictText.of(verdict));
    text.append(confirmation == null ? "" : VerdictText.of(confirmation));
    equations.values().forEach(system -> text.append('\n').append(system));
    return text.toString();
  }

  @Override
  public String json() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("verdict", verdict.answer());
      if (name != null) {
        json.writeStringField("name", name);
      }
      json.writeStringField("relation", SettingValues.of(comparison.question().relation()));
      json.writeStringField("by", SettingValues.of(comparison.method()));
      json.writeStringField("reason", verdict.reason());
      evidence(json);
      if (confirmation != null) {
        confirmation(json, confirmation);
      }
      if (!equations.isEmpty()) {
        json.writeObjectFieldStart("equations");
        for (Map.Entry<String, String> system : equations.entrySet()) {
          json.writeStringField(system.getKey(), system.getValue());
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    return text + "\n";
  }

  private void evidence(JsonGenerator json) throws IOException {
    if (verdict instanceof CheckVerdict.Yes yes) {
      json.writeNumberField("pairs", yes.pairs());
    } else if (verdict instanceof CheckVerdict.Unknown unknown) {
      json.writeNumberField("depth", unknown.depth());
    } else if (verdict instanceof CheckVerdict.No no) {
      strings(json, "path", no.path());
      if (no.strategy() != null) {
        json.writeFieldName("strategy");
        StrategyText.write(json, no.strategy(), 0);
      }
      if (no.witness().isPresent()) {
        Witness witness = no.witness().get();
        json.writeObjectFieldStart("witness");
        json.writeStringField("side", SettingValues.of(witness.side()));
        strings(json, "trace", witness.trace());
        strings(json, "words", witness.words());
        json.writeBooleanField("replayed", witness.replayed());
        given(json, witness.given());
        json.writeEndObject();
      }
    }
  }

  private static void given(JsonGenerator json, Map<Name, Datum> given) throws IOException {
    if (!given.isEmpty()) {
      json.writeObjectFieldStart("given");
      for (Map.Entry<Name, Datum> variable : given.entrySet()) {
        json.writeFieldName(variable.getKey().text());
        json.writeRawValue(JsonWriter.write(variable.getValue().value()));
      }
      json.writeEndObject();
    }
  }

  private static void confirmation(JsonGenerator json, Confirmation confirmation)
      throws IOException {
    json.writeObjectFieldStart("confirmation");
    json.writeStringField("bearing", SettingValues.of(confirmation.agreement()));
    json.writeArrayFieldStart("trials");
    for (Trial trial : confirmation.trials()) {
      json.writeStartObject();
      json.writeStringField("origin", trial.origin());
      strings(json, "trace", trial.trace());
      json.writeStringField("side", SettingValues.of(trial.side()));
      json.writeNumberField("performed", trial.performed());
      json.writeStringField("bearing", SettingValues.of(trial.agreement()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  static void strings(JsonGenerator json, String field, List<?> items) throws IOException {
    json.writeArrayFieldStart(field);
    for (Object item : items) {
      json.writeString(item.toString());
    }
    json.writeEndArray();
  }
}
