package lampi.calculus.pifra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.FreeNames;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;

/**
 * The early transitions of a finite monadic process, straight from the rules, with any process as a
 * branch. Two processes are strongly bisimilar just if their trees of transitions are equal as
 * nested sets.
 */
final class EarlySemantics {
  /** A transition, and the number of the tree that follows it. */
  private record Edge(String label, int target) {}

  private record Closure(Process process, Map<Name, Name> scope) {
    Name value(Expression name) {
      return scope.getOrDefault((Name) name, (Name) name);
    }

    Closure then(Process next) {
      return new Closure(next, scope);
    }

    Closure then(Process next, Name binder, Name value) {
      Map<Name, Name> inner = new HashMap<>(scope);
      inner.put(binder, value);
      return new Closure(next, inner);
    }

    Closure renamed(Name from, Name to) {
      Map<Name, Name> inner = new HashMap<>(scope);
      inner.replaceAll((binder, value) -> value.equals(from) ? to : value);
      return new Closure(process, inner);
    }
  }

  /** The kind is {@code ?}, {@code !} or {@code t}. A name is private if it is not free. */
  private record Move(char kind, Name channel, Name message, Function<Name, List<Closure>> next) {}

  private final Map<Set<Edge>, Integer> trees = new HashMap<>();
  private Map<String, Definition> constants = Map.of();

  static boolean bisimilar(PiProgram left, PiProgram right) {
    Set<Name> known = new HashSet<>(FreeNames.of(left));
    known.addAll(FreeNames.of(right));
    EarlySemantics semantics = new EarlySemantics();
    return semantics.tree(left, List.copyOf(known)) == semantics.tree(right, List.copyOf(known));
  }

  private int tree(PiProgram program, List<Name> known) {
    constants = program.constants();
    return tree(List.of(new Closure(program.main(), Map.of())), known);
  }

  private int tree(List<Closure> state, List<Name> known) {
    Name fresh = Name.free("#" + known.size());
    List<Name> more = join(known, List.of(fresh));
    Set<Edge> edges = new HashSet<>();
    for (Move move : moves(state)) {
      if (move.kind() != 't' && !move.channel().isFree()) {
        continue;
      }
      String label = move.channel().text() + move.kind();
      Name sent = move.message();
      if (move.kind() == 't') {
        edges.add(new Edge("tau", tree(move.next().apply(sent), known)));
      } else if (move.kind() == '?') {
        for (Name name : more) {
          List<Name> after = name.equals(fresh) ? more : known;
          edges.add(new Edge(label + name.text(), tree(move.next().apply(name), after)));
        }
      } else if (sent.isFree()) {
        edges.add(new Edge(label + sent.text(), tree(move.next().apply(sent), known)));
      } else {
        List<Closure> next =
            move.next().apply(sent).stream().map(it -> it.renamed(sent, fresh)).toList();
        edges.add(new Edge(label + fresh.text(), tree(next, more)));
      }
    }
    return trees.computeIfAbsent(edges, unused -> trees.size());
  }

  private List<Move> moves(List<Closure> parts) {
    if (parts.isEmpty()) {
      return List.of();
    }
    List<Closure> left = parts.subList(0, 1);
    List<Closure> right = parts.subList(1, parts.size());
    List<Move> lefts = moves(left.get(0));
    List<Move> rights = moves(right);
    List<Move> moves = new ArrayList<>();
    lefts.forEach(move -> moves.add(beside(move, right)));
    rights.forEach(move -> moves.add(beside(move, left)));
    for (Move a : lefts) {
      for (Move b : rights) {
        if (a.channel().equals(b.channel()) && ("" + a.kind() + b.kind()).matches("!\\?|\\?!")) {
          Name sent = a.kind() == '!' ? a.message() : b.message();
          moves.add(
              new Move('t', a.channel(), sent, x -> join(a.next().apply(x), b.next().apply(x))));
        }
      }
    }
    return moves;
  }

  private List<Move> moves(Closure at) {
    Process process = at.process();
    if (process instanceof Process.Output it) {
      Name sent = at.value(it.values().get(0));
      return List.of(new Move('!', at.value(it.channel()), sent, x -> List.of(at.then(it.next()))));
    } else if (process instanceof Process.Input it) {
      Name binder = it.parameters().get(0);
      return List.of(
          new Move(
              '?', at.value(it.channel()), binder, x -> List.of(at.then(it.body(), binder, x))));
    } else if (process instanceof Process.Tau it) {
      Name none = Name.fresh("none");
      return List.of(new Move('t', none, none, x -> List.of(at.then(it.next()))));
    } else if (process instanceof Process.Restriction it) {
      Closure inner = at;
      for (Name binder : it.names()) {
        inner = inner.then(it.body(), binder, Name.fresh("new"));
      }
      return moves(inner);
    } else if (process instanceof Process.Parallel it) {
      return moves(it.parts().stream().map(at::then).toList());
    } else if (process instanceof Process.Choice it) {
      return it.branches().stream().flatMap(branch -> moves(at.then(branch)).stream()).toList();
    } else if (process instanceof Process.Match it) {
      boolean same = at.value(it.left()).equals(at.value(it.right()));
      return same == it.equal() ? moves(at.then(it.body())) : List.of();
    } else if (process instanceof Process.Call it) {
      Definition definition = constants.get(it.constant());
      Map<Name, Name> scope = new HashMap<>();
      for (int i = 0; i < it.arguments().size(); i++) {
        scope.put(definition.parameters().get(i), at.value(it.arguments().get(i)));
      }
      return moves(new Closure(definition.body(), scope));
    }
    return List.of();
  }

  private static Move beside(Move move, List<Closure> idle) {
    return new Move(
        move.kind(), move.channel(), move.message(), x -> join(move.next().apply(x), idle));
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
