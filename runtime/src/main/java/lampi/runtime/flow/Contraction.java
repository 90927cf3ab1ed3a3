package lampi.runtime.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * Removes links, by the paper's lemma that they act as substitutions: {@code new y. (P | y ▷ x)}
 * becomes {@code P{x/y}}. That holds only where received names are used for output alone, and
 * continuations once, which the caller must see to.
 *
 * <p>A constant is a link if its body, contracted on the assumption that it is one, forwards its
 * first parameter to its second.
 */
public final class Contraction {
  /** A link from source to target. */
  private record Link(Name source, Name target, boolean replicated) {}

  private final Map<String, Process.Input> links;
  private final Map<Name, Integer> inputs;
  private final Map<Name, Name> substitution = new HashMap<>();

  private Contraction(Map<String, Process.Input> links, Map<Name, Integer> inputs) {
    this.links = links;
    this.inputs = inputs;
  }

  public static Program of(Program program) {
    Map<Name, Integer> inputs = Processes.inputCounts(program);
    Contraction contraction = new Contraction(links(program, inputs), inputs);
    List<Definition> definitions = new ArrayList<>();
    for (Definition it : program.definitions()) {
      boolean isLink = contraction.links.containsKey(it.constant());
      Process body = isLink ? it.body() : contraction.contract(it.body());
      definitions.add(new Definition(it.constant(), it.parameters(), body));
    }
    return new Program(definitions, contraction.contract(program.main()));
  }

  /** The constants that are links, each with the input that is its body. */
  public static Map<String, Process.Input> links(Program program) {
    return links(program, Processes.inputCounts(new Program(program.definitions(), Process.NIL)));
  }

  private static Map<String, Process.Input> links(Program program, Map<Name, Integer> inputs) {
    Map<String, Process.Input> links = new HashMap<>();
    for (Definition it : program.definitions()) {
      if (it.parameters().size() == 2
          && it.body() instanceof Process.Input input
          && input.channel().equals(it.parameters().get(0))) {
        links.put(it.constant(), input);
      }
    }
    for (int before = -1; before != links.size(); ) {
      before = links.size();
      for (Definition it : program.definitions()) {
        if (links.containsKey(it.constant())
            && !(new Contraction(links, inputs).contract(it.body()) instanceof Process.Input body
                && it.parameters().get(1).equals(Processes.forwardsTo(body)))) {
          links.remove(it.constant());
        }
      }
    }
    return links;
  }

  private Process contract(Process process) {
    DeepStack.stopIfInterrupted();
    if (process instanceof Process.Restriction restriction) {
      return contract(Processes.merged(restriction));
    }
    if (process instanceof Process.Output it) {
      return new Process.Output(
          renamed(it.channel()), renamed(it.values()), contract(it.next()), it.span());
    }
    if (process instanceof Process.Input it) {
      return new Process.Input(
          renamed(it.channel()), it.parameters(), contract(it.body()), it.replicated(), it.span());
    }
    if (process instanceof Process.Parallel) {
      return contract(Processes.parts(process));
    }
    if (process instanceof Process.Conditional it) {
      Process consequent = contract(it.consequent());
      Process alternative = contract(it.alternative());
      // Data cross a link by copy. With the link gone, both branches are the same output.
      return it.condition() instanceof Expression.IsData && same(consequent, alternative)
          ? consequent
          : new Process.Conditional(renamed(it.condition()), consequent, alternative, it.span());
    }
    if (process instanceof Process.Call it) {
      return new Process.Call(it.constant(), renamed(it.arguments()), it.span());
    }
    return process;
  }

  private Process contract(List<Process> parts) {
    List<Process> contracted = new ArrayList<>();
    for (Process part : parts) {
      contracted.add(contract(part));
    }
    return Processes.parallel(contracted);
  }

  private Process contract(Process.Restriction restriction) {
    Set<Name> bound = new HashSet<>(restriction.names());
    List<Process> parts = asynchronous(restriction.body(), bound);
    Name continuation = continuationSent(parts);
    List<Process> kept = new ArrayList<>();
    for (Process part : parts) {
      Link link = link(part);
      if (link != null
          && (link.replicated() || link.source().equals(continuation))
          && inputs.getOrDefault(link.source(), 0) == (part instanceof Process.Call ? 0 : 1)
          && !renamed(link.target()).equals(link.source())
          && bound.remove(link.source())) {
        substitution.put(link.source(), renamed(link.target()));
      } else {
        kept.add(part);
      }
    }
    List<Name> names = new ArrayList<>();
    for (Name name : restriction.names()) {
      if (bound.contains(name)) {
        names.add(name);
      }
    }
    return names.isEmpty() ? contract(kept) : new Process.Restriction(names, contract(kept));
  }

  /** {@code new y. a<y>. P} is {@code new y. (a<y> | P)} if P only waits on the names sent. */
  private List<Process> asynchronous(Process body, Set<Name> bound) {
    if (!(body instanceof Process.Output output) || bound.contains(output.channel())) {
      return Processes.parts(body);
    }
    List<Process> parts = Processes.parts(output.next());
    for (Process part : parts) {
      Link link = link(part);
      Name subject =
          link != null ? link.source() : part instanceof Process.Input it ? it.channel() : null;
      if (subject == null || !bound.contains(subject) || !output.values().contains(subject)) {
        return List.of(body);
      }
    }
    parts.add(0, new Process.Output(output.channel(), output.values(), Process.NIL, output.span()));
    return parts;
  }

  /** The name that the first part sends as the continuation of a call, if it does. */
  private static @Nullable Name continuationSent(List<Process> parts) {
    return !parts.isEmpty()
            && parts.get(0) instanceof Process.Output output
            && output.values().size() > 1
            && output.values().get(output.values().size() - 1) instanceof Name last
        ? last
        : null;
  }

  private @Nullable Link link(Process process) {
    if (process instanceof Process.Input input) {
      Name target = Processes.staticLinkTarget(input);
      return target == null ? null : new Link(input.channel(), target, true);
    }
    if (process instanceof Process.Call call) {
      Process.Input body = links.get(call.constant());
      if (body != null
          && call.arguments().get(0) instanceof Name source
          && call.arguments().get(1) instanceof Name target) {
        return new Link(source, target, body.replicated());
      }
    }
    return null;
  }

  private static boolean same(Process left, Process right) {
    return left instanceof Process.Output a
        && right instanceof Process.Output b
        && a.next() instanceof Process.Nil
        && b.next() instanceof Process.Nil
        && a.channel().equals(b.channel())
        && a.values().equals(b.values());
  }

  private Name renamed(Name name) {
    Name current = name;
    for (Name next = substitution.get(name); next != null; next = substitution.get(next)) {
      current = next;
    }
    return current;
  }

  private Expression renamed(Expression expression) {
    if (expression instanceof Name name) {
      return renamed(name);
    }
    if (expression instanceof Expression.Operation it) {
      return new Expression.Operation(
          it.operator(), renamed(it.left()), renamed(it.right()), it.span());
    }
    return expression instanceof Expression.IsData it
        ? new Expression.IsData(renamed(it.name()))
        : expression;
  }

  private List<Expression> renamed(List<Expression> expressions) {
    List<Expression> renamed = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      renamed.add(renamed(expression));
    }
    return renamed;
  }
}
