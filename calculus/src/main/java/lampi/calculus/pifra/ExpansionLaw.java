package lampi.calculus.pifra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import lampi.calculus.pifra.Summand.Kind;
import lampi.calculus.pifra.Summand.Prefixed;
import lampi.calculus.pifra.Summand.Tested;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;

/**
 * Turns a parallel composition into a sum. Either one part acts while the others stay as they are,
 * or two parts communicate:
 *
 * <pre>{@code
 * a<c>.P | b(x).Q  ~  a<c>.(P | b(x).Q) + b(x).(a<c>.P | Q) + [a = b] tau.(P | Q{c/x})
 * }</pre>
 *
 * @param differ whether two names of different binders are sure to stay different
 * @param spend is told of all work, and throws if there is too much
 */
record ExpansionLaw(List<Component> parts, BiPredicate<Name, Name> differ, IntConsumer spend) {
  /** A part of the composition: what it can do first, and how to write it if it stays idle. */
  record Component(List<Summand> summands, Supplier<Process> idle) {}

  List<Summand> summands() {
    List<Summand> all = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      all.addAll(alone(i));
    }
    for (int sender = 0; sender < parts.size(); sender++) {
      all.addAll(sentBy(sender));
    }
    return all;
  }

  private List<Summand> alone(int part) {
    return replace(
        parts.get(part).summands(),
        summand ->
            List.of(
                summand instanceof Prefixed it
                    ? it.followedBy(name -> after(Map.of(part, it), name))
                    : summand));
  }

  private List<Summand> sentBy(int sender) {
    return replace(
        parts.get(sender).summands(),
        summand ->
            summand instanceof Prefixed output && output.kind() == Kind.OUTPUT
                ? communications(sender, output)
                : List.of());
  }

  private List<Summand> communications(int sender, Prefixed output) {
    List<Summand> all = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      int receiver = i;
      if (receiver != sender) {
        all.addAll(
            replace(
                parts.get(receiver).summands(),
                summand ->
                    summand instanceof Prefixed input && input.kind() == Kind.INPUT
                        ? meeting(output, input.channel(), Map.of(sender, output, receiver, input))
                        : List.of()));
      }
    }
    return all;
  }

  private List<Summand> meeting(Prefixed output, Name heardOn, Map<Integer, Prefixed> both) {
    Name sentOn = output.channel();
    List<Summand> tau =
        List.of(
            new Prefixed(
                Kind.TAU, sentOn, output.message(), name -> after(both, name), output.span()));
    if (sentOn.equals(heardOn)) {
      return tau;
    }
    return differ.test(sentOn, heardOn)
        ? List.of()
        : List.of(new Tested(sentOn, heardOn, true, tau, output.span()));
  }

  /** The composition once the parts at these indices have sent or received the message. */
  private Process after(Map<Integer, Prefixed> acted, Name message) {
    spend.accept(parts.size());
    List<Process> rest = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Prefixed prefix = acted.get(i);
      rest.add(prefix == null ? parts.get(i).idle().get() : prefix.next().apply(message));
    }
    return Summand.parallel(rest);
  }

  /** Replaces each prefix and each recursion, and keeps the matches that stand before it. */
  private List<Summand> replace(List<Summand> summands, Function<Summand, List<Summand>> rule) {
    spend.accept(1 + summands.size());
    List<Summand> replaced = new ArrayList<>();
    for (Summand summand : summands) {
      if (summand instanceof Tested tested) {
        List<Summand> body = replace(tested.body(), rule);
        if (!body.isEmpty()) {
          replaced.add(tested.around(body));
        }
      } else {
        replaced.addAll(rule.apply(summand));
      }
    }
    return replaced;
  }
}
