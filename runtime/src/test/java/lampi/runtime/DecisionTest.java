package lampi.runtime;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Lists;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Tuple;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.compiler.Fidelity;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.api.Test;

/** Arms that share their tests choose as if each were tried in turn. */
class DecisionTest {
  private static final SessionOptions FUSED = Trial.listening(SessionOptions.Engine.FUSED);
  private static final List<Object> LEAVES =
      List.of(1L, 1.0, 2L, Atom.of("a"), Atom.of("b"), "a", true, EmptyList.INSTANCE);

  private final Random random = new Random(17);
  private int binders;

  @Test
  void theFirstOfManyRandomPatternsThatFitsIsTaken() {
    for (int round = 0; round < 150; round++) {
      List<Pattern> patterns = new ArrayList<>();
      for (int left = 1 + random.nextInt(10); left > 0; left--) {
        patterns.add(Pattern.Compound.tuple(List.of(pattern(2), pattern(2))));
      }
      patterns.add(binder());
      List<Object> values = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        List<Pattern> parts = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
          Pattern model = patterns.get(random.nextInt(patterns.size() - 1));
          parts.add(((Pattern.Compound) model).parts().get(side));
        }
        values.add(Tuple.of(near(parts.get(0)), near(parts.get(1))));
      }
      String text =
          "def Each(xs) = case xs of { [] -> 0; (l, r) :: rest -> case %s of { %s } }; Each(%s)"
              .formatted(
                  round % 2 == 0 ? "(l, r)" : "@rename((l, r), [])",
                  arms(patterns),
                  ValuePrinter.print(Lists.of(values)));
      List<String> expected = values.stream().map(value -> outcome(patterns, value)).toList();
      assertThat(Trial.outputs(Trial.INTERPRETING, FUSED, text)).as(text).isEqualTo(expected);
      assertThat(Trial.outputs(Trial.COMPILING, FUSED, text)).as(text).isEqualTo(expected);
    }
  }

  @Test
  void armsThatBeginAlikeShareTheirTestsAndTheirParts() {
    String text =
        "in(t). case t of { (:a, x) -> out<x>; (:b, x, y) -> out<y>; (:c, x) -> out<x>; _ -> 0 }";
    List<Kind> kinds =
        Trial.COMPILING.compile(Trial.program(text), Fidelity.NAMES).routines().all().stream()
            .flatMap(routine -> Arrays.stream(routine.body().code()))
            .map(it -> it.kind())
            .toList();
    assertThat(kinds).filteredOn(Kind.TEST_TUPLE::equals).hasSize(2);
    assertThat(kinds).filteredOn(Kind.PART::equals).hasSize(6);
    assertThat(kinds).doesNotContain(Kind.NO_PATTERN);
  }

  @Test
  void aTupleThatIsNeverMadeIsStillShownInTheError() {
    String text = "new c. (c<1, :b> | c(x, y). case (x, y) of { (1, :a) -> 0; (_, _, _) -> 0 })";
    for (LocalRunner runner : List.of(Trial.INTERPRETING, Trial.COMPILING)) {
      try (Trial trial = new Trial(runner, FUSED, text)) {
        assertThat(((Outcome.Wrong) trial.finish()).cause()).isEqualTo("(1, :b) fits no pattern");
      }
    }
  }

  private static String outcome(List<Pattern> patterns, Object value) {
    for (int arm = 0; ; arm++) {
      List<Object> bound = new ArrayList<>();
      if (patterns.get(arm).match(value, bound)) {
        return arm + " " + Lists.of(bound);
      }
    }
  }

  private static String arms(List<Pattern> patterns) {
    List<String> arms = new ArrayList<>();
    for (Pattern pattern : patterns) {
      String names = pattern.binders().stream().map(Name::text).collect(joining(", "));
      arms.add("%s -> out<%d, [%s]>. Each(rest)".formatted(text(pattern), arms.size(), names));
    }
    return String.join("; ", arms);
  }

  private static String text(Pattern pattern) {
    if (pattern instanceof Pattern.Constant it) {
      return ValuePrinter.print(it.datum().value());
    } else if (pattern instanceof Pattern.Compound it) {
      List<String> parts = it.parts().stream().map(DecisionTest::text).toList();
      return it.kind() == ValueKind.MAP
          ? "{" + it.keys().get(0).value() + " = " + parts.get(0) + "}"
          : "(" + String.join(it.kind() == ValueKind.LIST ? " :: " : ", ", parts) + ")";
    }
    return pattern instanceof Pattern.Binder it ? it.name().text() : "_";
  }

  private Pattern pattern(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 9)) {
      case 0 -> Pattern.ANY;
      case 1 -> binder();
      case 2, 3 -> new Pattern.Constant(new Datum(leaf()));
      case 4 -> Pattern.Compound.cons(pattern(depth - 1), Pattern.ANY);
      case 5 ->
          new Pattern.Compound(
              ValueKind.MAP,
              List.of(new Datum((long) random.nextInt(2))),
              List.of(pattern(depth - 1)));
      default -> {
        Supplier<Pattern> part = () -> pattern(depth - 1);
        int size = random.nextInt(3) > 0 ? 2 : 3 + random.nextInt(7);
        yield Pattern.Compound.tuple(Stream.generate(part).limit(size).toList());
      }
    };
  }

  private Pattern binder() {
    return new Pattern.Binder(Name.free("x" + binders++));
  }

  private Object leaf() {
    return LEAVES.get(random.nextInt(LEAVES.size()));
  }

  /** A value that fits a pattern, or nearly does. */
  private Object near(Pattern pattern) {
    if (pattern.fitsAll() || random.nextInt(12) == 0) {
      return random.nextBoolean() ? leaf() : near(pattern(1));
    } else if (pattern instanceof Pattern.Compound it) {
      Object[] parts = it.parts().stream().map(this::near).toArray();
      return switch (it.kind()) {
        case TUPLE -> Tuple.of(parts);
        case LIST -> new Cons(parts[0], EmptyList.INSTANCE);
        default ->
            OrderedMap.of((long) random.nextInt(2), leaf(), it.keys().get(0).value(), parts[0]);
      };
    }
    return ((Pattern.Constant) pattern).datum().value();
  }
}
