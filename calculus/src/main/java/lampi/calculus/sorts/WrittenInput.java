package lampi.calculus.sorts;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/**
 * An input as its author wrote it. The parser turns each parameter that is a pattern into a {@code
 * case}, whose place lies within that of the input, and this undoes that.
 */
record WrittenInput(List<Pattern> parameters, Process body) {
  static WrittenInput of(Process.Input input) {
    List<Pattern> parameters = new ArrayList<>();
    Process body = input.body();
    for (Name name : input.parameters()) {
      if (body instanceof Process.Case cases
          && cases.subject().equals(name)
          && cases.arms().size() == 1
          && isWithin(cases.span(), input.span())) {
        parameters.add(cases.arms().get(0).pattern());
        body = cases.arms().get(0).body();
      } else {
        parameters.add(new Pattern.Binder(name));
      }
    }
    return new WrittenInput(parameters, body);
  }

  private static boolean isWithin(Span part, Span whole) {
    return whole.start() < part.start() && part.end() <= whole.end();
  }

  List<Name> binders() {
    return parameters.stream().flatMap(pattern -> pattern.binders().stream()).toList();
  }
}
