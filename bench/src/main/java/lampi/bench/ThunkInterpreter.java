package lampi.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.encoder.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The peer for call by need: a plain interpreter with linked environments and thunks. Variables are
 * numbered in advance, a variable is passed on without a new thunk, and integers are longs.
 */
final class ThunkInterpreter {
  private interface Code {
    Object eval(Environment environment);
  }

  private record Environment(Thunk thunk, @Nullable Environment outer) {
    Thunk at(int index) {
      Environment found = this;
      for (int i = 0; i < index; i++) {
        found = Objects.requireNonNull(found.outer);
      }
      return found.thunk;
    }
  }

  private record Function(Code body, Environment environment) {}

  private static final class Thunk {
    private final Code code;
    private @Nullable Environment environment;
    private @Nullable Object value;

    Thunk(Code code, @Nullable Environment environment) {
      this.code = code;
      this.environment = environment;
    }

    Object force() {
      if (value == null) {
        value = code.eval(Objects.requireNonNull(environment));
        environment = null;
      }
      return value;
    }
  }

  private final List<Name> scope = new ArrayList<>();
  private final Code program;

  ThunkInterpreter(Term term) {
    program = compile(term);
  }

  String run() {
    return program.eval(new Environment(new Thunk(program, null), null)).toString();
  }

  private Code compile(Term term) {
    if (term instanceof Term.Variable variable) {
      int index = indexOf(variable);
      return environment -> environment.at(index).force();
    } else if (term instanceof Term.Abstraction function) {
      scope.add(function.parameter());
      Code body = compile(function.body());
      scope.remove(scope.size() - 1);
      return environment -> new Function(body, environment);
    } else if (term instanceof Term.Application call) {
      return application(call);
    } else if (term instanceof Term.Literal literal) {
      Object value = literal.datum().value();
      return environment -> value;
    } else if (term instanceof Term.Operation it) {
      Code left = compile(it.left());
      Code right = compile(it.right());
      Operator operator = it.operator();
      return environment ->
          apply(operator, (Long) left.eval(environment), (Long) right.eval(environment));
    } else if (term instanceof Term.Conditional it) {
      Code condition = compile(it.condition());
      Code yes = compile(it.consequent());
      Code no = compile(it.alternative());
      return environment -> ((Boolean) condition.eval(environment) ? yes : no).eval(environment);
    }
    return let((Term.Let) term);
  }

  private int indexOf(Term.Variable variable) {
    return scope.size() - 1 - scope.lastIndexOf(variable.name());
  }

  private Code application(Term.Application call) {
    Code callee = compile(call.function());
    Code argument = compile(call.argument());
    int index = call.argument() instanceof Term.Variable variable ? indexOf(variable) : -1;
    return environment -> {
      Function function = (Function) callee.eval(environment);
      Thunk thunk = index < 0 ? new Thunk(argument, environment) : environment.at(index);
      return function.body.eval(new Environment(thunk, function.environment));
    };
  }

  private Code let(Term.Let let) {
    int outer = scope.size();
    let.bindings().forEach(binding -> scope.add(binding.name()));
    List<Code> values = let.bindings().stream().map(it -> compile(it.value())).toList();
    Code body = compile(let.body());
    scope.subList(outer, scope.size()).clear();
    return environment -> {
      Environment inner = environment;
      for (Code value : values) {
        inner = new Environment(new Thunk(value, null), inner);
      }
      for (int i = 0; i < values.size(); i++) {
        inner.at(i).environment = inner;
      }
      return body.eval(inner);
    };
  }

  private static Object apply(Operator operator, long a, long b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case REMAINDER -> a % b;
      case EQUAL -> a == b;
      default -> throw new IllegalArgumentException("no lazy benchmark uses " + operator);
    };
  }
}
