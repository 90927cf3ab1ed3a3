package lampi.runtime.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.text.DeepStack;
import org.jspecify.annotations.Nullable;

/**
 * Sees which processes are {@link Flow}s. Each method gives null for one that is not. Processes
 * must be asked about from the outside in, so that a continuation is known as one before any use of
 * it as a value is met.
 */
public final class Recogniser {
  private final Map<Name, Integer> inputs;
  private final Set<Name> continuations = new HashSet<>();
  private final Set<Name> mentioned = new HashSet<>();
  private final Set<Name> mentionedTwice = new HashSet<>();
  private final Map<String, Flow.Server> constants = new HashMap<>();
  private final Set<String> functionalConstants = new HashSet<>();
  private final IdentityHashMap<Process, Optional<Flow.Server>> servers = new IdentityHashMap<>();
  private final IdentityHashMap<Process, Optional<Process>> lastActions = new IdentityHashMap<>();

  /** Prepares for a program, whose main process may have a free name as its continuation. */
  public Recogniser(Program program, @Nullable Name result) {
    inputs = Processes.inputCounts(program);
    if (result != null) {
      continuations.add(result);
    }
    for (Definition definition : program.definitions()) {
      functionalConstants.add(definition.constant());
    }
    // The greatest fixed point: every constant is functional until its body shows otherwise.
    for (int before = -1; before != functionalConstants.size(); ) {
      before = functionalConstants.size();
      servers.clear();
      mentioned.clear();
      for (Definition definition : program.definitions()) {
        if (functionalConstants.contains(definition.constant())) {
          recognise(definition);
        }
      }
    }
  }

  private void recognise(Definition definition) {
    Name name = Name.fresh(definition.constant());
    Flow.Server server = handler(name, definition.parameters(), definition.body());
    if (server == null) {
      functionalConstants.remove(definition.constant());
    } else {
      constants.put(definition.constant(), server);
    }
  }

  /** The free name that the main process would answer on, if it is a flow. */
  public static @Nullable Name likelyResult(Program program) {
    Process last = new Recogniser(new Program(List.of(), Process.NIL), null).last(program.main());
    if (last instanceof Process.Output output
        && output.values().size() == 1
        && output.channel().isFree()
        && !(output.values().get(0) instanceof Name sent && sent.isFree())) {
      return output.channel();
    }
    Name sent = last == null ? null : lastName(last);
    return sent != null && sent.isFree() ? sent : null;
  }

  /** Whether a server that is sent once as an answer has its name mentioned anywhere else. */
  boolean isRecursive(Flow.Server answered) {
    return mentionedTwice.contains(answered.name());
  }

  Flow.Server constant(String constant) {
    return Objects.requireNonNull(constants.get(constant));
  }

  /** The call of a functional constant, whatever its last argument is. */
  public @Nullable Flow invocation(Process.Call call) {
    return functionalConstants.contains(call.constant())
        ? new Flow.Invoke(call.constant(), allButLast(call.arguments()), call.span())
        : null;
  }

  /** The process as a flow with continuation k. */
  public @Nullable Flow flow(Process process, Name k) {
    DeepStack.stopIfInterrupted();
    if (process instanceof Process.Output output) {
      return output.next() instanceof Process.Nil ? output(output, k) : null;
    }
    if (process instanceof Process.Call call) {
      return k.equals(lastName(call)) && areValues(allButLast(call.arguments()))
          ? invocation(call)
          : null;
    }
    if (process instanceof Process.Conditional it && isValue(it.condition())) {
      Flow consequent = flow(it.consequent(), k);
      Flow alternative = consequent == null ? null : flow(it.alternative(), k);
      return consequent == null || alternative == null
          ? null
          : new Flow.Choose(it.condition(), consequent, alternative, it.span());
    }
    return process instanceof Process.Restriction it ? restriction(Processes.merged(it), k) : null;
  }

  private @Nullable Flow output(Process.Output output, Name k) {
    List<Expression> values = output.values();
    if (output.channel().equals(k)) {
      return values.size() == 1 && areValues(values) ? new Flow.Answer(values.get(0)) : null;
    }
    return k.equals(lastName(output)) && isValue(output.channel()) && areValues(allButLast(values))
        ? new Flow.Ask(output.channel(), allButLast(values), output.span())
        : null;
  }

  private @Nullable Flow restriction(Process.Restriction restriction, Name k) {
    Set<Name> unexplained = new HashSet<>(restriction.names());
    List<Process.Input> serving = new ArrayList<>();
    List<Process> branches = new ArrayList<>();
    Map<Name, Name> results = new LinkedHashMap<>();
    Process rest = null;
    for (Process part : Processes.parts(restriction.body())) {
      if (!(part instanceof Process.Input input)) {
        branches.add(part);
      } else if (isServer(input) && unexplained.remove(input.channel())) {
        serving.add(input);
      } else if (rest == null) {
        rest = awaited(input, unexplained, results);
      } else {
        return null;
      }
    }
    if (rest == null && branches.size() == 1) {
      rest = branches.remove(0);
    }
    if (rest == null || !unexplained.isEmpty() || branches.size() != results.size()) {
      return null;
    }
    List<Flow.Server> group = new ArrayList<>();
    for (Process.Input input : serving) {
      Flow.Server server = server(input);
      if (server == null) {
        return null;
      }
      group.add(server);
    }
    Flow flow = await(branches, results, rest, k);
    return flow == null || group.isEmpty() ? flow : new Flow.Serve(group, flow);
  }

  /** Reads {@code q(x). r(y). rest} into results, from continuation to value, and gives rest. */
  private Process awaited(Process chain, Set<Name> unexplained, Map<Name, Name> results) {
    Process rest = chain;
    while (rest instanceof Process.Input input
        && !input.replicated()
        && input.parameters().size() == 1
        && unexplained.remove(input.channel())) {
      continuations.add(input.channel());
      results.put(input.channel(), input.parameters().get(0));
      rest = input.body();
    }
    return rest;
  }

  private @Nullable Flow await(
      List<Process> branches, Map<Name, Name> results, Process rest, Name k) {
    List<Flow> flows = new ArrayList<>();
    List<Name> names = new ArrayList<>();
    for (Process branch : branches) {
      Process last = last(branch);
      Name q =
          last instanceof Process.Output output && results.containsKey(output.channel())
              ? output.channel()
              : last == null ? null : lastName(last);
      Name result = results.remove(q);
      Flow flow = q == null || result == null ? null : flow(branch, q);
      if (flow == null || result == null) {
        return null;
      }
      flows.add(flow);
      names.add(result);
    }
    Flow after = flow(rest, k);
    return after == null || flows.isEmpty() ? after : new Flow.Await(flows, names, after);
  }

  /** An input as a server, given that it stands directly under the restriction of its subject. */
  public Flow.@Nullable Server server(Process.Input input) {
    Optional<Flow.Server> known = servers.get(input);
    if (known == null) {
      known = Optional.ofNullable(input.replicated() ? replicated(input) : thunk(input));
      servers.put(input, known);
    }
    return known.orElse(null);
  }

  private boolean isServer(Process.Input input) {
    return input.replicated() || Thunk.of(input) != null;
  }

  private Flow.@Nullable Server replicated(Process.Input input) {
    if (inputs.getOrDefault(input.channel(), 0) != 1) {
      return null;
    }
    return handler(input.channel(), input.parameters(), input.body());
  }

  private Flow.@Nullable Server handler(Name name, List<Name> parameters, Process body) {
    if (parameters.isEmpty()) {
      return null;
    }
    Name k = parameters.get(parameters.size() - 1);
    continuations.add(k);
    Flow flow = flow(body, k);
    return flow == null ? null : new Flow.Server(name, allButLast(parameters), flow, false);
  }

  private Flow.@Nullable Server thunk(Process.Input input) {
    Thunk thunk = Thunk.of(input);
    if (thunk == null || inputs.getOrDefault(input.channel(), 0) != 2) {
      return null;
    }
    continuations.add(input.parameters().get(0));
    continuations.add(thunk.continuation());
    Flow flow = flow(thunk.body(), thunk.continuation());
    return flow == null ? null : new Flow.Server(input.channel(), List.of(), flow, true);
  }

  /** The output or call in which a flow would hand over its continuation. */
  private @Nullable Process last(Process process) {
    if (process instanceof Process.Output || process instanceof Process.Call) {
      return process;
    }
    Optional<Process> known = lastActions.get(process);
    if (known == null) {
      Process inner = towardsLast(process);
      known = Optional.ofNullable(inner == null ? null : last(inner));
      lastActions.put(process, known);
    }
    return known.orElse(null);
  }

  private @Nullable Process towardsLast(Process process) {
    if (process instanceof Process.Parallel) {
      Process branch = null;
      for (Process part : Processes.parts(process)) {
        if (!(part instanceof Process.Input input)) {
          branch = part;
        } else if (!isServer(input)) {
          return input;
        }
      }
      return branch;
    }
    if (process instanceof Process.Restriction restriction) {
      return restriction.body();
    }
    if (process instanceof Process.Conditional conditional) {
      return conditional.consequent();
    }
    return process instanceof Process.Input input ? input.body() : null;
  }

  private static @Nullable Name lastName(Process action) {
    List<Expression> values =
        action instanceof Process.Call call ? call.arguments() : ((Process.Output) action).values();
    return !values.isEmpty() && values.get(values.size() - 1) instanceof Name name ? name : null;
  }

  private static <T> List<T> allButLast(List<T> list) {
    return list.subList(0, list.size() - 1);
  }

  private boolean areValues(List<Expression> expressions) {
    for (Expression expression : expressions) {
      if (!isValue(expression)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the expression mentions no continuation, which would let that one escape. */
  private boolean isValue(Expression expression) {
    if (expression instanceof Expression.Operation operation) {
      return isValue(operation.left()) && isValue(operation.right());
    }
    if (expression instanceof Expression.IsData test) {
      return isValue(test.name());
    }
    if (expression instanceof Name name && !mentioned.add(name)) {
      mentionedTwice.add(name);
    }
    return !continuations.contains(expression);
  }
}
