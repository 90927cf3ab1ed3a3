package lampi.checker;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.checker.Equations.Equation;
import lampi.encoder.EncodingSchema;

/** Writes out the equations that the first one leads to. A subclass gives their bodies. */
abstract class EquationSystem {
  /** An equation's body, given the name that is its last parameter. */
  private record Wanted(
      String constant, Equation equation, String last, BiFunction<Equation, Name, Process> body) {}

  final Equations equations;
  final EncodingSchema schema;
  private final Deque<Wanted> wanted = new ArrayDeque<>();
  private final Set<String> constants = new HashSet<>();

  /** The names of the variables in the equation that is being written. */
  private final Map<Integer, Name> names = new HashMap<>();

  EquationSystem(Equations equations, EncodingSchema schema) {
    this.equations = equations;
    this.schema = schema;
  }

  /** The equation's variable X, applied to its variables and a continuation. */
  abstract Process instance(Equation equation, Name p);

  final PiProgram solution() {
    for (Name name : equations.free()) {
      names.put(names.size(), name);
    }
    Process main = instance(equations.first(), equations.continuation());
    List<Definition> definitions = new ArrayList<>();
    for (Wanted next = wanted.poll(); next != null; next = wanted.poll()) {
      List<Name> parameters = new ArrayList<>();
      for (int variable : next.equation().variables()) {
        List<Name> free = equations.free();
        parameters.add(bind(variable, variable < free.size() ? free.get(variable).text() : "v"));
      }
      Name last = Name.fresh(next.last());
      parameters.add(last);
      Process body = next.body().apply(next.equation(), last);
      definitions.add(new Definition(next.constant(), parameters, body));
    }
    definitions.addAll(schema.constants());
    return new PiProgram(definitions, main);
  }

  /** The name of a constant, which will be defined. */
  final String constant(
      String letter, Equation equation, String last, BiFunction<Equation, Name, Process> body) {
    String constant = letter + equation.number();
    if (constants.add(constant)) {
      wanted.add(new Wanted(constant, equation, last, body));
    }
    return constant;
  }

  final List<Name> arguments(Equation equation) {
    return equation.variables().stream().map(this::name).toList();
  }

  final Name name(int variable) {
    return Objects.requireNonNull(names.get(variable));
  }

  /** Names the fresh variable of an equation, for what is written from here on. */
  final Name fresh(Equation equation, String hint) {
    return bind(equation.justification().fresh().number(), hint);
  }

  private Name bind(int variable, String hint) {
    Name name = Name.fresh(hint);
    names.put(variable, name);
    return name;
  }
}
