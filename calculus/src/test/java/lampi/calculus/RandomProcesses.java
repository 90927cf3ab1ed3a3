package lampi.calculus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;

/**
 * Writes seeded π programs as people do: recursive and mutually recursive constants over names and
 * integers, servers with state, request and reply, replicated inputs, thunks, races, choices,
 * matches, replicated processes, and structures with names inside. The programs have sorts and
 * never go wrong. Most of them end, and all that they print is {@code out<n>}.
 */
public final class RandomProcesses {
  /** What a name stands for, with the kinds of the values that it carries. */
  private enum Kind {
    INTEGER,
    SIGNAL,
    REPLY(INTEGER),
    TRIGGER(REPLY),
    REQUEST(INTEGER, REPLY),
    HANDOVER(REQUEST, REPLY);

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    final List<Kind> carries;

    Kind(Kind... carries) {
      this.carries = List.of(carries);
    }
  }

  private record Variable(String text, Kind kind) {
    /** A reply name may stand for {@code out}, which only the context reads. */
    boolean isReadable() {
      return kind != Kind.REPLY;
    }
  }

  /** Its first parameter counts down to 0, and its last is a name on which it may answer. */
  private record Constant(String name, List<Kind> between, boolean functional) {}

  /**
   * What a part of the program may use.
   *
   * @param counter the parameter that a call must count down, or null outside the constants
   * @param calls whether constants may be called
   */
  private record Scope(List<Variable> variables, String counter, boolean calls) {
    Scope with(List<Variable> more) {
      List<Variable> all = new ArrayList<>(variables);
      all.addAll(more);
      return new Scope(all, counter, calls);
    }

    Scope with(Variable... more) {
      return with(List.of(more));
    }
  }

  private static final Variable OUT = new Variable("out", Kind.REPLY);
  private static final List<Kind> CHANNELS =
      List.of(Kind.SIGNAL, Kind.REPLY, Kind.REPLY, Kind.REQUEST, Kind.REQUEST, Kind.HANDOVER);

  /** Each makes a small integer of any integer. */
  private static final List<String> COMPUTATIONS =
      List.of(
          "@size(\"é\" ++ @show(%s))",
          "@floor(@gcd(%s, 7) * 1.5)",
          "@size({%s = :a, 1 = :b})",
          "@gcd(%s, 12)",
          "@indexOf(\"1\", @toJson([%s]))");

  private final Random random;
  private final List<Constant> constants = new ArrayList<>();
  private int names;

  private RandomProcesses(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** The text of a program. Its last line is the main process. */
  public static String text(long seed) {
    return new RandomProcesses(seed).program();
  }

  private String program() {
    for (int i = random.nextInt(4); i > 0; i--) {
      List<Kind> between = new ArrayList<>();
      for (int j = random.nextInt(3); j > 0; j--) {
        between.add(pick(List.of(Kind.INTEGER, Kind.INTEGER, Kind.REPLY, Kind.REQUEST)));
      }
      constants.add(new Constant("K" + i, between, random.nextBoolean()));
    }
    StringBuilder text = new StringBuilder();
    text.append("def Sum(ask, total) = ask(n, r). (r<total + n> | Sum(ask, total + n));\n");
    text.append("def Pass(from, to) = from(x). to<x>. Pass(from, to);\n");
    text.append(
        "def Merge(a, b, to) = a(x). to<x>. Merge(a, b, to) + b(x). to<x>. Merge(b, a, to);\n");
    text.append("def Cell(get, put, v) = get<v>. Cell(get, put, v) + put(x). Cell(get, put, x);\n");
    text.append(
        "def Peer(c, n, r) = [n != 0] (c<n>. Peer(c, n - 1, r) + c(x). r<x>. Peer(c, n - 1, r));\n");
    text.append("def Repeat(c, n) = c<n>;\n");
    text.append(
        "def Each(rs, n) = case rs of { [] -> 0; r :: rest -> r<n> | Each(rest, n + 1) };\n");
    text.append(
        "def Total(ns, n, r) = case ns of { m :: rest -> Total(rest, n + m, r); _ -> r<n> };\n");
    constants.forEach(constant -> text.append(definition(constant)));
    Scope scope = new Scope(List.of(OUT), null, true);
    return text + (chance(5) ? function(scope, OUT, 4) : process(scope, 4)) + "\n";
  }

  private String definition(Constant constant) {
    Variable counter = fresh(Kind.INTEGER);
    Variable reply = fresh(Kind.REPLY);
    List<Variable> parameters = new ArrayList<>(List.of(counter));
    constant.between().forEach(kind -> parameters.add(fresh(kind)));
    Scope base = new Scope(List.of(OUT), counter.text(), false).with(parameters);
    Scope step = new Scope(base.variables(), counter.text(), true);
    parameters.add(reply);
    return "def %s(%s) = if %s <= 0 then %s else %s;\n"
        .formatted(
            constant.name(),
            texts(parameters),
            counter.text(),
            constant.functional() ? function(base, reply, 1) : process(base.with(reply), 1),
            constant.functional() ? function(step, reply, 2) : process(step.with(reply), 2));
  }

  /** Any process. */
  private String process(Scope scope, int depth) {
    if (depth == 0) {
      return chance(3) ? call(scope, name(scope, Kind.REPLY)) : output(scope, channel(scope));
    }
    Supplier<String> part = () -> process(scope, depth - 1);
    return switch (random.nextInt(23)) {
      case 0 -> "(" + part.get() + " | " + part.get() + ")";
      case 1 -> output(scope, channel(scope)) + ". " + part.get();
      case 2 -> {
        Variable channel = channel(scope);
        yield channel.isReadable() ? input(scope, channel, depth) : part.get();
      }
      case 3 -> conditional(scope, part);
      case 4, 5 -> race(scope, depth);
      case 6 -> replicated(scope, depth);
      case 7 -> serverWithState(scope, depth);
      case 8 -> pipeline(scope, depth);
      case 9 -> serverOfFunction(scope, depth, inner -> process(inner, depth - 1));
      case 10 -> function(scope, name(scope, Kind.REPLY), depth);
      case 11 -> choice(scope, depth);
      case 12, 13 -> choicesThatMeet(scope, depth);
      case 14 -> choiceLoop(scope, depth);
      case 15 -> {
        String test = comparison(scope);
        yield "([%s] %s | [%s] %s)"
            .formatted(test.formatted("="), part.get(), test.formatted("!="), part.get());
      }
      case 16 -> replicatedProcess(scope, depth);
      case 17 -> chance(2) ? "tau. " + part.get() : replicatedProcess(scope, depth);
      case 18, 19 -> structure(scope, inner -> process(inner, depth - 1));
      case 20 -> structureInProcess(scope, depth);
      case 21 ->
          "Each([%s, %s], %s)"
              .formatted(value(scope, Kind.REPLY), value(scope, Kind.REPLY), integer(scope));
      default -> requestAndReply(scope, depth);
    };
  }

  /** Builds a structure and takes it apart, at once or after it has been sent. */
  private String structure(Scope scope, Client client) {
    List<Variable> bound = new ArrayList<>();
    RandomShapes shapes = shapes(scope, bound);
    RandomShapes.Shape shape = shapes.structure(2);
    String body = client.in(scope.with(bound));
    String arms = "{ %s -> out<-1>; %s -> %s }".formatted(shapes.misfit(), shape.pattern(), body);
    String channel = "c" + ++names;
    return switch (random.nextInt(3)) {
      case 0 -> "case %s of %s".formatted(shape.value(), arms);
      case 1 ->
          "new %1$s. (%1$s<%2$s> | %1$s(v). case v of %3$s)"
              .formatted(channel, shape.value(), arms);
      default ->
          "new %1$s. (%1$s<%2$s> | %1$s(%3$s). %4$s)"
              .formatted(channel, shape.value(), shape.pattern(), body);
    };
  }

  /** A structure in a replicated output, in a choice or in a match. */
  private String structureInProcess(Scope scope, int depth) {
    List<Variable> bound = new ArrayList<>();
    RandomShapes.Shape shape = shapes(scope, bound).structure(1);
    String body = process(scope.with(bound), depth - 1);
    String form =
        pick(
            List.of(
                "new %1$s. (!%1$s<%2$s> | %1$s(%3$s). %4$s)",
                "new %1$s. ((%1$s<%2$s> + tau. out<0>) | (%1$s(%3$s). %4$s + out<1>))",
                "new %1$s. (%1$s<%2$s> | %1$s(v). [v = %2$s] case v of { %3$s -> %4$s })"));
    return form.formatted("c" + ++names, shape.value(), shape.pattern(), body);
  }

  /** The shapes hold integers and names that are in scope. Their binders are added to the list. */
  private RandomShapes shapes(Scope scope, List<Variable> bound) {
    return new RandomShapes(
        random,
        () -> {
          Variable name = chance(2) ? null : pick(scope.variables());
          Variable binder = fresh(name == null ? Kind.INTEGER : name.kind());
          bound.add(binder);
          return new RandomShapes.Shape(name == null ? integer(scope) : name.text(), binder.text());
        });
  }

  /** A choice on names that are in scope. One of its branches is always ready. */
  private String choice(Scope scope, int depth) {
    List<String> branches = new ArrayList<>();
    branches.add((chance(2) ? "tau" : output(scope, OUT)) + ". " + process(scope, depth - 1));
    for (int i = random.nextInt(2); i >= 0; i--) {
      Variable channel = channel(scope);
      branches.add(branch(scope, channel, channel.isReadable() && chance(2), Math.min(depth, 2)));
    }
    return sum(branches);
  }

  /** Two choices on the same two new channels. Each may have both inputs and outputs. */
  private String choicesThatMeet(Scope scope, int depth) {
    List<Variable> channels = List.of(fresh(pick(CHANNELS)), fresh(pick(CHANNELS)));
    Scope inner = scope.with(channels);
    List<String> left = new ArrayList<>(List.of(input(inner, channels.get(0), depth)));
    List<String> right = new ArrayList<>(List.of(output(inner, channels.get(0))));
    boolean leftReceives = chance(2);
    Variable second = pick(channels);
    left.add(branch(inner, second, leftReceives, Math.min(depth, 2)));
    right.add(branch(inner, second, !leftReceives, Math.min(depth, 2)));
    if (chance(4)) {
      right.add(branch(inner, OUT, false, 1));
    }
    return "new %s. (%s | %s)".formatted(texts(channels), sum(left), sum(right));
  }

  private String branch(Scope scope, Variable channel, boolean receives, int depth) {
    String match =
        chance(4) ? "[" + comparison(scope).formatted(pick(List.of("=", "!="))) + "] " : "";
    return match
        + (receives
            ? input(scope, channel, depth)
            : output(scope, channel) + (chance(2) ? ". " + process(scope, depth - 1) : ""));
  }

  private String sum(List<String> branches) {
    if (chance(10)) {
      branches.add("0");
    }
    Collections.shuffle(branches, random);
    return "(" + String.join(" + ", branches) + ")";
  }

  /** Two names of one kind or two integers, with {@code %s} for the operator of a match. */
  private String comparison(Scope scope) {
    Variable channel = channel(scope);
    return chance(2)
        ? channel.text() + " %s " + name(scope, channel.kind()).text()
        : integer(scope) + " %s " + (chance(2) ? random.nextInt(3) : integer(scope));
  }

  /** A constant that makes a choice again and again, with a few partners. */
  private String choiceLoop(Scope scope, int depth) {
    Variable a = fresh(Kind.REPLY);
    Variable b = fresh(Kind.REPLY);
    String to = name(scope, Kind.REPLY).text();
    String parts =
        switch (random.nextInt(3)) {
          case 0 ->
              "Merge(%s, %s, %s) | %s | %s"
                  .formatted(
                      a.text(), b.text(), to, output(scope, a), process(scope.with(b), depth - 1));
          case 1 ->
              "Cell(%s, %s, %s) | %s | %s"
                  .formatted(
                      a.text(),
                      b.text(),
                      integer(scope),
                      output(scope, b),
                      input(scope.with(b), a, depth));
          default ->
              "Peer(%1$s, %2$d, %3$s) | Peer(%1$s, %4$d, out)"
                  .formatted(a.text(), 1 + random.nextInt(2), to, 1 + random.nextInt(2));
        };
    return "new %s, %s. (%s)".formatted(a.text(), b.text(), parts);
  }

  /** A replicated output, call, choice or restriction. Its body cannot use it, so its use ends. */
  private String replicatedProcess(Scope scope, int depth) {
    Variable a = fresh(Kind.REPLY);
    Variable b = fresh(Kind.REPLY);
    String parts =
        switch (random.nextInt(5)) {
          case 0 ->
              "!%s | %s | %s"
                  .formatted(output(scope, a), input(scope, a, depth), input(scope, a, 1));
          case 1 ->
              "!(Repeat(%s, %s) | %s) | %s | %s"
                  .formatted(
                      a.text(),
                      integer(scope),
                      input(scope, b, 1),
                      input(scope.with(b), a, depth),
                      output(scope, b));
          case 2 ->
              "!(%s + %s) | %s. %s"
                  .formatted(
                      input(scope, a, depth),
                      input(scope, b, 1),
                      output(scope, a),
                      output(scope, chance(2) ? a : b));
          case 3 ->
              "!(%s + %s) | %s | %s"
                  .formatted(
                      output(scope, a),
                      input(scope, b, 1),
                      input(scope, a, depth),
                      output(scope, b));
          default -> sessions(scope, depth);
        };
    return "new %s, %s. (%s)".formatted(a.text(), b.text(), parts);
  }

  /** A server that hands each of two clients a new channel, and waits for a message on it. */
  private String sessions(Scope scope, int depth) {
    Variable open = fresh(Kind.TRIGGER);
    Variable session = fresh(Kind.REPLY);
    return "new %1$s. (!new %2$s. (%1$s<%2$s> | %3$s) | %1$s(k). %1$s(l). (k<%4$s> | [k != l] l<%5$s>))"
        .formatted(
            open.text(),
            session.text(),
            input(scope, session, Math.min(depth, 2)),
            integer(scope),
            integer(scope));
  }

  /** A new channel, with senders and receivers that compete for it. */
  private String race(Scope scope, int depth) {
    Variable channel = fresh(pick(CHANNELS));
    Scope inner = scope.with(channel);
    StringJoiner parts = new StringJoiner(" | ", "new " + channel.text() + ". (", ")");
    for (int i = random.nextInt(2); i >= 0; i--) {
      parts.add(output(inner, channel) + (chance(3) ? ". " + process(inner, depth - 1) : ""));
    }
    for (int i = chance(3) ? 2 : 1; i > 0; i--) {
      parts.add(input(inner, channel, depth));
    }
    return parts.toString();
  }

  /** The replicated body does not know its own channel, so that it cannot feed itself. */
  private String replicated(Scope scope, int depth) {
    Variable channel = fresh(pick(CHANNELS));
    Scope inner = scope.with(channel);
    String client = chance(2) ? output(inner, channel) : call(inner, name(inner, Kind.REPLY));
    return "new %s. (%s | !%s | %s)"
        .formatted(channel.text(), client, input(scope, channel, depth), process(inner, depth - 1));
  }

  private String serverWithState(Scope scope, int depth) {
    Variable ask = fresh(Kind.REQUEST);
    Scope inner = scope.with(ask);
    return "new %1$s. (Sum(%1$s, %2$s) | %3$s | %4$s)"
        .formatted(ask.text(), integer(scope), requestAndReply(inner, depth), process(inner, 0));
  }

  private String pipeline(Scope scope, int depth) {
    Variable from = fresh(Kind.REPLY);
    return "new %1$s. (Pass(%1$s, %2$s) | %1$s<%3$s>. %4$s)"
        .formatted(
            from.text(),
            name(scope, Kind.REPLY).text(),
            integer(scope),
            process(scope.with(from), depth - 1));
  }

  private String requestAndReply(Scope scope, int depth) {
    Variable reply = fresh(Kind.REPLY);
    return "new %s. (%s | %s)"
        .formatted(reply.text(), function(scope, reply, 0), input(scope, reply, depth));
  }

  /** A process that answers once on a name, as an encoded term does, but for a rare side effect. */
  private String function(Scope scope, Variable reply, int depth) {
    if (depth == 0) {
      Variable server = name(scope, pick(List.of(Kind.REQUEST, Kind.REQUEST, Kind.TRIGGER)));
      return server == null || chance(4) ? call(scope, reply) : request(scope, server, reply);
    }
    return switch (random.nextInt(11)) {
      case 0 -> conditional(scope, () -> function(scope, reply, depth - 1));
      case 1, 2 -> await(scope, reply, depth, 1);
      case 3 -> await(scope, reply, depth, 2);
      case 4, 5 -> serverOfFunction(scope, depth, inner -> function(inner, reply, depth - 1));
      case 6 -> thunk(scope, reply, depth);
      case 7 -> "(" + function(scope, reply, depth - 1) + " | " + process(scope, 0) + ")";
      case 8 -> structure(scope, inner -> function(inner, reply, depth - 1));
      case 9 ->
          "Total(@sort([%s, %s]), 0, %s)".formatted(integer(scope), integer(scope), reply.text());
      default -> function(scope, reply, 0);
    };
  }

  private String await(Scope scope, Variable reply, int depth, int branches) {
    List<Variable> replies = new ArrayList<>();
    StringBuilder started = new StringBuilder();
    StringBuilder awaited = new StringBuilder();
    Scope inner = scope;
    while (replies.size() < branches) {
      Variable branch = fresh(Kind.REPLY);
      Variable value = fresh(Kind.INTEGER);
      replies.add(branch);
      started.append(function(scope, branch, depth - 1)).append(" | ");
      awaited.append(branch.text()).append("(").append(value.text()).append("). ");
      inner = inner.with(value);
    }
    return "new %s. (%s%s%s)"
        .formatted(texts(replies), started, awaited, function(inner, reply, depth - 1));
  }

  private interface Client {
    String in(Scope scope);
  }

  private String serverOfFunction(Scope scope, int depth, Client client) {
    Variable server = fresh(Kind.REQUEST);
    Variable argument = fresh(Kind.INTEGER);
    Variable reply = fresh(Kind.REPLY);
    String body = function(scope.with(argument), reply, depth - 1);
    if (chance(3)) {
      body =
          "if %1$s > 0 && %1$s < 4 then %2$s<%1$s - 1, %3$s> else %4$s"
              .formatted(argument.text(), server.text(), reply.text(), body);
    }
    return "new %1$s. (!%1$s(%2$s, %3$s). %4$s | %5$s)"
        .formatted(
            server.text(), argument.text(), reply.text(), body, client.in(scope.with(server)));
  }

  private String thunk(Scope scope, Variable reply, int depth) {
    Variable trigger = fresh(Kind.TRIGGER);
    Variable value = fresh(Kind.REPLY);
    return "new %1$s. (%1$s(r). new %2$s. (%3$s | %2$s(w). (r<w> | !%1$s(t). t<w>)) | %4$s)"
        .formatted(
            trigger.text(),
            value.text(),
            function(scope, value, depth - 1),
            await(scope.with(trigger), reply, depth, 1 + random.nextInt(2)));
  }

  private String request(Scope scope, Variable server, Variable reply) {
    String argument = server.kind() == Kind.REQUEST ? integer(scope) + ", " : "";
    return server.text() + "<" + argument + reply.text() + ">";
  }

  /** A call of a constant or, where there is none to call, an answer. */
  private String call(Scope scope, Variable reply) {
    Constant constant = scope.calls() && !constants.isEmpty() ? pick(constants) : null;
    if (constant == null
        || (constant.between().contains(Kind.REQUEST) && name(scope, Kind.REQUEST) == null)) {
      return reply.text() + "<" + integer(scope) + ">";
    }
    StringJoiner text = new StringJoiner(", ", constant.name() + "(", ")");
    text.add(scope.counter() == null ? "" + random.nextInt(3) : scope.counter() + " - 1");
    constant.between().forEach(kind -> text.add(value(scope, kind)));
    return text.add(reply.text()).toString();
  }

  private String conditional(Scope scope, Supplier<String> branch) {
    String operator = pick(List.of("<", "==", "!=", ">="));
    return "(if %s %s %s then %s else %s)"
        .formatted(integer(scope), operator, integer(scope), branch.get(), branch.get());
  }

  private String output(Scope scope, Variable channel) {
    if (channel.kind() == Kind.HANDOVER && name(scope, Kind.REQUEST) == null) {
      return output(scope, OUT);
    }
    StringJoiner text = new StringJoiner(", ", channel.text() + "<", ">");
    channel.kind().carries.forEach(kind -> text.add(value(scope, kind)));
    return text.toString();
  }

  private String input(Scope scope, Variable channel, int depth) {
    List<Variable> parameters = channel.kind().carries.stream().map(this::fresh).toList();
    return "%s(%s). %s"
        .formatted(channel.text(), texts(parameters), process(scope.with(parameters), depth - 1));
  }

  private String value(Scope scope, Kind kind) {
    return kind == Kind.INTEGER ? integer(scope) : name(scope, kind).text();
  }

  private String integer(Scope scope) {
    Variable variable = name(scope, Kind.INTEGER);
    String first = variable == null || chance(5) ? "" + random.nextInt(10) : variable.text();
    if (chance(12)) {
      first = pick(COMPUTATIONS).formatted(first);
    }
    // A loop that squared a variable would soon spend hours on one multiplication.
    String times = random.nextInt(10) + " * ";
    return chance(3) ? pick(List.of(first + " + ", first + " - ", times)) + integer(scope) : first;
  }

  private Variable channel(Scope scope) {
    Variable channel = chance(3) ? null : name(scope, pick(CHANNELS));
    return channel == null ? OUT : channel;
  }

  /** A variable of this kind, most often the innermost one, or null if there is none. */
  private Variable name(Scope scope, Kind kind) {
    List<Variable> fitting = scope.variables().stream().filter(it -> it.kind() == kind).toList();
    if (fitting.isEmpty()) {
      return null;
    }
    return chance(2) ? fitting.get(fitting.size() - 1) : pick(fitting);
  }

  private Variable fresh(Kind kind) {
    return new Variable("" + "nsrxfh".charAt(kind.ordinal()) + ++names, kind);
  }

  private static String texts(List<Variable> variables) {
    return String.join(", ", variables.stream().map(Variable::text).toList());
  }

  /** True once in so many times. */
  private boolean chance(int times) {
    return random.nextInt(times) == 0;
  }

  private <T> T pick(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
