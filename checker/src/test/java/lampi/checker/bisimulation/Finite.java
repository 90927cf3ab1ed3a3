package lampi.checker.bisimulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A finite process for the tests, with the early transitions of the textbook rules. */
record Finite(String form, List<String> names, List<Finite> parts) {
  static final Finite NIL = new Finite("0", List.of(), List.of());

  /** A transition. The kind is {@code tau}, {@code out} or {@code in}; the channel comes first. */
  record Step(String kind, List<String> names, List<String> extruded, Finite next) {}

  private static int renamings;

  static Finite of(String form, List<String> names, Finite... parts) {
    return new Finite(form, names, List.of(parts));
  }

  @Override
  public String toString() {
    String rest = String.join(", ", names.subList(Math.min(1, names.size()), names.size()));
    return switch (form) {
      case "0" -> "0";
      case "tau" -> "tau. " + parts.get(0);
      case "out" -> names.get(0) + "<" + rest + ">. " + parts.get(0);
      case "in" -> names.get(0) + "(" + rest + "). " + parts.get(0);
      case "new" -> "(new " + names.get(0) + ". " + parts.get(0) + ")";
      case "=", "!=" -> "([" + names.get(0) + " " + form + " " + rest + "] " + parts.get(0) + ")";
      case "!" -> "(!" + parts.get(0) + ")";
      case "call" -> names.get(0) + "(" + rest + ")";
      default -> "(" + parts.get(0) + " " + form + " " + parts.get(1) + ")";
    };
  }

  private List<String> binders() {
    return form.equals("new")
        ? names
        : form.equals("in") ? names.subList(1, names.size()) : List.of();
  }

  Set<String> free() {
    Set<String> free = new TreeSet<>();
    parts.forEach(part -> free.addAll(part.free()));
    binders().forEach(free::remove);
    free.addAll(names.subList(0, names.size() - binders().size()));
    return free;
  }

  /** The new names must not be those of any binder inside. */
  Finite substitute(List<String> from, List<String> to) {
    Map<String, String> map = new HashMap<>();
    IntStream.range(0, from.size()).forEach(i -> map.put(from.get(i), to.get(i)));
    return substitute(map);
  }

  private Finite substitute(Map<String, String> map) {
    Map<String, String> inner = new HashMap<>(map);
    binders().forEach(inner::remove);
    List<String> renamed = new ArrayList<>(names);
    for (int i = 0; i < names.size() - binders().size(); i++) {
      renamed.set(i, map.getOrDefault(names.get(i), names.get(i)));
    }
    return new Finite(form, renamed, parts.stream().map(it -> it.substitute(inner)).toList());
  }

  /** Its outputs and internal steps. */
  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    switch (form) {
      case "tau", "out" -> steps.add(new Step(form, names, List.of(), parts.get(0)));
      case "+", "=", "!=" -> enabled().forEach(part -> steps.addAll(part.steps()));
      case "new" -> {
        String own = "r" + ++renamings;
        for (Step step : parts.get(0).substitute(names, List.of(own)).steps()) {
          int place = step.names().indexOf(own);
          List<String> extruded = new ArrayList<>(step.extruded());
          if (place > 0) {
            extruded.add(own);
            steps.add(new Step("out", step.names(), extruded, step.next()));
          } else if (place < 0) {
            steps.add(
                new Step(
                    step.kind(), step.names(), extruded, step.next().hiding(own, names.get(0))));
          }
        }
      }
      case "|" -> {
        for (int side = 0; side < 2; side++) {
          for (Step step : parts.get(side).steps()) {
            Finite other = parts.get(1 - side);
            steps.add(
                new Step(
                    step.kind(), step.names(), step.extruded(), beside(side, step.next(), other)));
            for (Finite received :
                step.kind().equals("out") ? other.receive(step.names()) : List.<Finite>of()) {
              Finite both = beside(side, step.next(), received);
              for (String name : step.extruded()) {
                both = of("new", List.of(name), both);
              }
              steps.add(new Step("tau", List.of(), List.of(), both));
            }
          }
        }
      }
      default -> {}
    }
    return steps;
  }

  /** What it can become by receiving, given the channel and then the message. */
  List<Finite> receive(List<String> action) {
    List<Finite> after = new ArrayList<>();
    switch (form) {
      case "in" -> {
        if (names.get(0).equals(action.get(0))) {
          after.add(parts.get(0).substitute(binders(), action.subList(1, action.size())));
        }
      }
      case "+", "=", "!=" -> enabled().forEach(part -> after.addAll(part.receive(action)));
      case "new" -> {
        String own = "r" + ++renamings;
        for (Finite next : parts.get(0).substitute(names, List.of(own)).receive(action)) {
          after.add(next.hiding(own, names.get(0)));
        }
      }
      case "|" -> {
        parts.get(0).receive(action).forEach(next -> after.add(beside(0, next, parts.get(1))));
        parts.get(1).receive(action).forEach(next -> after.add(beside(1, next, parts.get(0))));
      }
      default -> {}
    }
    return after;
  }

  /** Restricts a name under its former spelling where that is safe, so that equal states repeat. */
  private Finite hiding(String name, String former) {
    boolean isSafe = !toString().contains(former + ".") && !free().contains(former);
    return isSafe
        ? of("new", List.of(former), substitute(List.of(name), List.of(former)))
        : of("new", List.of(name), this);
  }

  private List<Finite> enabled() {
    return form.equals("+") || names.get(0).equals(names.get(1)) == form.equals("=")
        ? parts
        : List.of();
  }

  private static Finite beside(int side, Finite own, Finite other) {
    return side == 0 ? of("|", List.of(), own, other) : of("|", List.of(), other, own);
  }
}
