package lampi.calculus.lts;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.DeepStack;

/**
 * Numbers what follows each prefix of a program, up to the choice of bound names. Programs that
 * share one numbering get the same number for the same code. It recurses over the syntax, so it
 * needs a {@link DeepStack}.
 */
final class PrefixTemplates {
  /**
   * The code after a prefix.
   *
   * @param captured the bound names that it takes from outside and may use, in order of first use
   * @param uses the {@link NameUses} of each of them in this code
   */
  record Template(int number, List<Name> captured, List<Integer> uses) {}

  final TransitionSystem system;
  final NameUses uses;
  private final Map<String, Integer> numbers;
  private final UnaryOperator<String> constants;
  private final Set<Process> blocking = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Process, Template> templates = new IdentityHashMap<>();

  /**
   * @param numbers the shared numbering
   * @param constants gives each constant a name that means the same in all the programs
   * @param blocking the prefixes, counted in written order, at which a waiting thread is stuck
   */
  PrefixTemplates(
      TransitionSystem system,
      Map<String, Integer> numbers,
      UnaryOperator<String> constants,
      BitSet blocking) {
    this.system = system;
    this.numbers = numbers;
    this.constants = constants;
    uses = new NameUses(system.prefixTable());
    if (!blocking.isEmpty()) {
      List<Process> prefixes =
          Subterms.of(system.prefixTable().source).stream()
              .filter(it -> it instanceof Process.Input || it instanceof Process.Output)
              .toList();
      blocking.stream().forEach(index -> this.blocking.add(prefixes.get(index)));
    }
  }

  boolean blocks(Process prefix) {
    return blocking.contains(prefix);
  }

  Template after(Process prefix) {
    Template template = templates.get(prefix);
    if (template == null) {
      DeepStack.stopIfInterrupted();
      Spelling spelling = new Spelling();
      spelling.bind(Subterms.binders(prefix));
      spelling.write(Subterms.parts(prefix).get(0));
      template = spelling.template();
      templates.put(prefix, template);
    }
    return template;
  }

  /** Spells one template. Each inner prefix is followed by the number of its own template. */
  private final class Spelling {
    private final StringBuilder text = new StringBuilder();
    private final Map<Name, Integer> bound = new HashMap<>();
    private final Map<Name, Integer> captured = new LinkedHashMap<>();
    private final Map<Name, Integer> capturedUses = new HashMap<>();

    Template template() {
      List<Name> names = List.copyOf(captured.keySet());
      return new Template(
          numbers.computeIfAbsent(text.toString(), any -> numbers.size()),
          names,
          names.stream().map(name -> capturedUses.getOrDefault(name, 0)).toList());
    }

    void bind(List<Name> names) {
      names.forEach(name -> bound.put(name, bound.size()));
      text.append(names.size()).append('.');
    }

    void write(Process process) {
      text.append(process.getClass().getSimpleName()).append('(');
      uses.forEach(process, this::use);
      if (process instanceof Process.Output output) {
        write(output.channel());
        output.values().forEach(this::write);
        writeTemplate(output);
      } else if (process instanceof Process.Input input) {
        text.append(input.replicated() ? "!" : "");
        write(input.channel());
        writeTemplate(input);
      } else {
        writeOperands(process);
        bind(Subterms.binders(process));
        Subterms.parts(process).forEach(this::write);
      }
      text.append(')');
    }

    private void writeTemplate(Process prefix) {
      Template inner = after(prefix);
      text.append(blocks(prefix) ? '*' : '#').append(inner.number());
      for (int i = 0; i < inner.captured().size(); i++) {
        write(inner.captured().get(i));
        use(inner.captured().get(i), inner.uses().get(i));
      }
    }

    private void writeOperands(Process process) {
      if (process instanceof Process.Conditional conditional) {
        write(conditional.condition());
      } else if (process instanceof Process.Match match) {
        write(match.left());
        text.append(match.equal() ? "=" : "!=");
        write(match.right());
      } else if (process instanceof Process.Case cases) {
        write(cases.subject());
        cases.arms().forEach(arm -> write(arm.pattern()));
      } else if (process instanceof Process.Call call) {
        quote(constants.apply(call.constant()));
        List<Name> parameters = uses.targets(call);
        for (int i = 0; i < parameters.size(); i++) {
          if (call.arguments().get(i) instanceof Name && uses.of(parameters.get(i)) == 0) {
            text.append('_');
          } else {
            write(call.arguments().get(i));
          }
        }
      }
    }

    private void write(Expression value) {
      text.append('[');
      if (value instanceof Name name) {
        writeName(name);
      } else if (value instanceof Expression.Operation operation) {
        text.append(operation.operator().name());
        write(operation.left());
        write(operation.right());
      } else if (value instanceof Expression.Builtin call) {
        text.append('@').append(call.primitive().name());
        call.arguments().forEach(this::write);
      } else if (value instanceof Expression.IsData test) {
        text.append("data");
        write(test.name());
      } else {
        text.append('=');
        quote(value.toString());
      }
      text.append(']');
    }

    private void write(Pattern pattern) {
      text.append(pattern.getClass().getSimpleName()).append('{');
      if (pattern instanceof Pattern.Constant constant) {
        write(constant.datum());
      } else if (pattern instanceof Pattern.Compound compound) {
        text.append(compound.kind().name());
        compound.keys().forEach(this::write);
        compound.parts().forEach(this::write);
      }
      text.append('}');
    }

    private void writeName(Name name) {
      if (name.isFree()) {
        quote(name.text());
      } else if (bound.containsKey(name)) {
        text.append('b').append(bound.get(name));
      } else {
        text.append('c').append(captured.computeIfAbsent(name, any -> captured.size()));
      }
    }

    private void quote(String word) {
      text.append(word.length()).append(':').append(word);
    }

    private void use(Name name, int use) {
      capturedUses.merge(name, use, (a, b) -> a | b);
    }
  }
}
