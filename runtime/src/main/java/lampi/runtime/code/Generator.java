package lampi.runtime.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Program;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.DeepStack;
import lampi.runtime.flow.Allowance;
import lampi.runtime.flow.Contraction;
import lampi.runtime.flow.Flow;
import lampi.runtime.flow.Processes;
import lampi.runtime.flow.Recogniser;
import lampi.runtime.flow.Thunk;
import lampi.runtime.flow.Units;
import lampi.runtime.routine.Library;
import lampi.runtime.value.Data;
import lampi.runtime.value.Place;
import lampi.runtime.value.Places;
import org.jspecify.annotations.Nullable;

/** Makes the nodes of one program. Each rule is given the node that its thread reaches next. */
final class Generator {
  private final Program program;
  private final Library library;
  private final boolean linked;
  private final Places places = new Places();
  private final Allowance allowance = new Allowance();
  private final Map<String, Integer> free = new LinkedHashMap<>();
  private final Map<Integer, Node.Prefix> prefixes = new HashMap<>();
  private final Map<String, Node.Procedure> procedures = new HashMap<>();
  private final Set<Name> replicated = new HashSet<>();
  private final Node.Procedure main = new Node.Procedure();

  private Scope scope;
  private int largestFrame;

  /** Null if the process is to run as written. */
  private @Nullable Units units;

  Generator(Program program, Library library, boolean linked) {
    this.program = program;
    this.library = library;
    this.linked = linked;
    scope = new Scope(linked);
  }

  /** The image of a program that is one flow. */
  Image whole(Recogniser recogniser, Flow flow, Name result) {
    Units.Unit unit =
        new Units(recogniser, new Units.Setting(library, places, true)).evaluation(flow);
    main.body = new Node.Evaluate(unit.routine(), operands(unit.inputs()), operand(result), null);
    return image(Set.of());
  }

  /** The image in which the functional servers and constants are routines. */
  Image mixed(Recogniser recogniser) {
    units = new Units(recogniser, new Units.Setting(library, places, false));
    return literal();
  }

  Image literal() {
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Input input && input.replicated()) {
        replicated.add(input.channel());
      }
    }
    for (Definition definition : program.definitions()) {
      procedures.put(definition.constant(), new Node.Procedure());
    }
    main.body = node(program.main(), null);
    main.size = frameSize();
    Set<String> links = Contraction.links(program).keySet();
    for (Definition definition : program.definitions()) {
      define(definition, links.contains(definition.constant()));
    }
    return image(Contest.names(program));
  }

  private Image image(Set<String> contested) {
    List<String> names = List.copyOf(free.keySet());
    return new Image(main, names, contested, prefixes, largestFrame, new Reads(), places, library);
  }

  /** A constant that begins with an input is a server, which is idle there and not stuck. */
  private void define(Definition definition, boolean isLink) {
    scope = new Scope(linked);
    scope.bind(definition.parameters());
    Node.Procedure procedure = procedure(definition.constant());
    procedure.body =
        definition.body() instanceof Process.Input input
            ? input(input, true, isLink ? definition.parameters().get(1) : null, null)
            : node(definition.body(), null);
    procedure.size = frameSize();
  }

  private int frameSize() {
    largestFrame = Math.max(largestFrame, scope.size());
    return scope.size();
  }

  private Node.Procedure procedure(String constant) {
    return requireNonNull(procedures.get(constant));
  }

  private @Nullable Node node(Process process, @Nullable Node next) {
    DeepStack.stopIfInterrupted();
    if (process instanceof Process.Output output) {
      return output(output, next);
    } else if (process instanceof Process.Input input) {
      // Once links are contracted, what has the shape of one is a function, such as \y. x y.
      return input(input, false, units == null ? Processes.staticLinkTarget(input) : null, next);
    } else if (process instanceof Process.Restriction restriction) {
      return restriction(Processes.merged(restriction), next);
    } else if (process instanceof Process.Conditional it) {
      return new Node.Branch(
          operand(it.condition()),
          node(it.consequent(), next),
          node(it.alternative(), next),
          it.span());
    } else if (process instanceof Process.Call call) {
      return call(call, next);
    }
    return parallel(Processes.parts(process), next);
  }

  private @Nullable Node parallel(List<Process> parts, @Nullable Node next) {
    Node first = next;
    for (int i = parts.size() - 1; i >= 0; i--) {
      first = node(parts.get(i), first);
    }
    return first;
  }

  private Node output(Process.Output it, @Nullable Node next) {
    Place place = places.add(it.channel().text(), true, it.span());
    return prefix(
        new Node.Send(
            operand(it.channel()), operands(it.values()), node(it.next(), null), place, next));
  }

  private Node input(Process.Input it, boolean serves, @Nullable Name target, @Nullable Node next) {
    Place place = places.add(it.channel().text(), false, it.span());
    Operand channel = operand(it.channel());
    // A thunk may wait for long, so like a handler it keeps only the names that it uses.
    boolean encloses = it.replicated() || Thunk.of(it) != null;
    Scope outer = scope;
    scope = encloses ? new Scope(outer) : outer;
    int[] parameters = scope.bind(it.parameters());
    Node body = node(it.body(), null);
    Operand link = target == null ? null : operand(target);
    Node.Enclosure enclosure = encloses ? scope.close() : null;
    scope = outer;
    if (enclosure != null) {
      allowance.spend(enclosure.slots().length);
      largestFrame = Math.max(largestFrame, enclosure.size());
    }
    boolean blocks = !encloses && !serves;
    return prefix(
        new Node.Receive(
            channel, parameters, body, it.replicated(), blocks, enclosure, link, place, next));
  }

  private Node prefix(Node.Prefix prefix) {
    prefixes.put(prefix.place().index(), prefix);
    return prefix;
  }

  private Node restriction(Process.Restriction restriction, @Nullable Node next) {
    Set<Name> unserved = new HashSet<>(restriction.names());
    List<Flow.Server> servers = new ArrayList<>();
    List<Name> served = new ArrayList<>();
    List<Process> others = new ArrayList<>();
    for (Process part : Processes.parts(restriction.body())) {
      Flow.Server server =
          units != null && part instanceof Process.Input it && unserved.contains(it.channel())
              ? units.recogniser().server(it)
              : null;
      if (server == null) {
        others.add(part);
      } else {
        servers.add(server);
        served.add(server.name());
        unserved.remove(server.name());
      }
    }
    List<Node.NewName> channels = new ArrayList<>();
    for (Name name : restriction.names()) {
      if (unserved.contains(name)) {
        int slot = scope.bind(List.of(name))[0];
        channels.add(new Node.NewName(slot, name.text(), replicated.contains(name)));
      }
    }
    int[] closureSlots = scope.bind(served);
    Node body = parallel(others, next);
    if (units != null && !servers.isEmpty()) {
      Units.Unit unit = units.installation(servers);
      body = new Node.Install(unit.routine(), operands(unit.inputs()), closureSlots, body);
    }
    return new Node.Restrict(channels.toArray(new Node.NewName[0]), body);
  }

  private Node call(Process.Call call, @Nullable Node next) {
    Flow flow = units == null ? null : units.recogniser().invocation(call);
    if (units == null || flow == null) {
      return new Node.Unfold(procedure(call.constant()), operands(call.arguments()), next);
    }
    Units.Unit unit = units.evaluation(flow);
    Operand destination = operand(call.arguments().get(call.arguments().size() - 1));
    return new Node.Evaluate(unit.routine(), operands(unit.inputs()), destination, next);
  }

  private Operand[] operands(List<? extends Expression> expressions) {
    Operand[] operands = new Operand[expressions.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = operand(expressions.get(i));
    }
    return operands;
  }

  private Operand operand(Expression expression) {
    if (expression instanceof Name name) {
      return name.isFree()
          ? new Operand.Free(free.computeIfAbsent(name.text(), any -> free.size()))
          : scope.lookUp(name);
    } else if (expression instanceof Expression.Operation it) {
      return new Operand.Operation(
          it.operator(), operand(it.left()), operand(it.right()), it.span());
    } else if (expression instanceof Expression.IsData it) {
      return new Operand.IsData(operand(it.name()));
    }
    return new Operand.Literal(Data.of((Datum) expression));
  }
}
