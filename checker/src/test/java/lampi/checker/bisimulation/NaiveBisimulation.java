package lampi.checker.bisimulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The definitions of the relations, by recursion over finite processes. */
final class NaiveBisimulation {
  /** The search gives up after so many pairs. */
  private static final int MOST_PAIRS = 3_000;

  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private record Act(String kind, List<String> names) {}

  private static final Act TAU = new Act("tau", List.of());

  private final ProcessRelation relation;
  private final boolean ground;
  private final int arity;
  private final Map<String, Boolean> known = new HashMap<>();

  NaiveBisimulation(ProcessRelation relation, boolean ground, int arity) {
    this.relation = relation;
    this.ground = ground;
    this.arity = arity;
  }

  boolean holds(Finite left, Finite right) {
    String key = left + " ~ " + right;
    Boolean holds = known.get(key);
    if (holds == null) {
      if (known.size() > MOST_PAIRS) {
        throw new TooLarge();
      }
      Set<String> free = left.free();
      free.addAll(right.free());
      holds = answers(left, right, false, free) && answers(right, left, true, free);
      known.put(key, holds);
    }
    return holds;
  }

  private boolean answers(Finite attacker, Finite defender, boolean isRight, Set<String> free) {
    for (Map.Entry<Act, Finite> move : moves(attacker, free)) {
      Act act = move.getKey();
      boolean weak =
          relation == ProcessRelation.WEAK || (relation == ProcessRelation.EXPANSION && !isRight);
      List<Finite> ends = new ArrayList<>();
      if (act.equals(TAU)
          && (relation == ProcessRelation.WEAK
              || (relation == ProcessRelation.EXPANSION && isRight))) {
        ends.add(defender);
      }
      for (Finite before : weak ? closure(defender) : List.of(defender)) {
        for (Finite after : after(before, act, free)) {
          ends.addAll(weak ? closure(after) : List.of(after));
        }
      }
      if (ends.stream()
          .noneMatch(end -> isRight ? holds(end, move.getValue()) : holds(move.getValue(), end))) {
        return false;
      }
    }
    return true;
  }

  private static List<Finite> closure(Finite process) {
    Set<Finite> all = new LinkedHashSet<>(List.of(process));
    process.steps().stream()
        .filter(it -> it.kind().equals("tau"))
        .forEach(it -> all.addAll(closure(it.next())));
    return List.copyOf(all);
  }

  private List<Finite> after(Finite process, Act act, Set<String> free) {
    if (act.kind().equals("in")) {
      return process.receive(act.names());
    }
    return sends(process, free).stream()
        .filter(it -> it.getKey().equals(act))
        .map(Map.Entry::getValue)
        .toList();
  }

  private List<Map.Entry<Act, Finite>> moves(Finite process, Set<String> free) {
    List<Map.Entry<Act, Finite>> moves = sends(process, free);
    List<String> fresh = fresh(free);
    List<List<String>> actions = process.free().stream().map(List::of).toList();
    for (int i = 0; i < arity; i++) {
      List<String> choices =
          new ArrayList<>(ground ? List.of(fresh.get(i)) : fresh.subList(0, i + 1));
      choices.addAll(ground ? Set.of() : free);
      actions =
          actions.stream()
              .flatMap(
                  start ->
                      choices.stream()
                          .map(it -> Stream.concat(start.stream(), Stream.of(it)).toList()))
              .toList();
    }
    for (List<String> action : actions) {
      process.receive(action).forEach(next -> moves.add(Map.entry(new Act("in", action), next)));
    }
    return moves;
  }

  /** Outputs and internal steps. The names that an output extrudes are the first fresh ones. */
  private List<Map.Entry<Act, Finite>> sends(Finite process, Set<String> free) {
    List<Map.Entry<Act, Finite>> moves = new ArrayList<>();
    for (Finite.Step step : process.steps()) {
      List<String> extruded =
          step.names().stream().filter(step.extruded()::contains).distinct().toList();
      List<String> fresh = fresh(free).subList(0, extruded.size());
      List<String> names =
          step.names().stream()
              .map(it -> extruded.contains(it) ? fresh.get(extruded.indexOf(it)) : it)
              .toList();
      moves.add(Map.entry(new Act(step.kind(), names), step.next().substitute(extruded, fresh)));
    }
    return moves;
  }

  private List<String> fresh(Set<String> free) {
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(i -> "n" + i)
        .filter(it -> !free.contains(it))
        .limit(arity)
        .toList();
  }
}
