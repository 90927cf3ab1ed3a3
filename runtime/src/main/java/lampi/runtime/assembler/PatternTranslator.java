package lampi.runtime.assembler;

import static lampi.runtime.routine.Instruction.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Instruction.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tests of one {@code case}, an arm at a time, and binds the names of its patterns.
 *
 * <p>A test that fails knows what the tests before it have shown. So it jumps past the arms that
 * cannot fit any more, and enters the next one after the tests that have passed already. This has
 * most of the gain of a decision tree, while no test of an arm and no body is written twice.
 *
 * <p>If the subject is a tuple that the routine has made shortly before, its parts are taken from
 * where they came from. Compiled code then need not make the tuple.
 */
final class PatternTranslator {
  /** How many instructions back the making of a tuple is looked for. */
  private static final int LONGEST_SEARCH = 256;

  /** A jump that has no target yet, or the way into the first arm if the address is NONE. */
  private record Jump(int address, PatternFacts facts) {}

  /** What an arm asks of the subject, in order, and the parts that it binds. */
  private record Arm(List<PatternTest> tests, Map<Name, Part> binders) {}

  private final RoutineBuilder builder;
  private final Part subject;
  private final @Nullable Instruction subjectMaker;
  private final int start;
  private List<Jump> pending = List.of(new Jump(NONE, new PatternFacts()));
  private int testCount;

  PatternTranslator(RoutineBuilder builder, int subject) {
    this.builder = builder;
    this.subject = new Part(subject);
    start = builder.address();
    subjectMaker = tupleMaker(this.subject);
  }

  /**
   * Writes the tests of the next arm, which the caller follows with its body. If no value can reach
   * the body, it writes nothing and returns false.
   */
  boolean enter(Pattern pattern) {
    Arm arm = new Arm(new ArrayList<>(), new LinkedHashMap<>());
    if (!collect(pattern, subject, arm)) {
      return false;
    }
    List<Jump> entering = new ArrayList<>();
    List<Jump> passing = new ArrayList<>();
    for (Jump jump : pending) {
      (mayFit(arm, jump.facts()) ? entering : passing).add(jump);
    }
    pending = passing;
    PatternFacts facts = null;
    for (PatternTest test : arm.tests()) {
      facts = land(entering, test, facts);
      if (facts != null && !facts.hasPassed(test)) {
        read(test.part(), facts);
        pending.add(new Jump(builder.address(), facts.split(test)));
        builder.emit(test.instruction());
      }
    }
    facts = land(entering, null, facts);
    if (facts == null) {
      return false;
    }
    for (Map.Entry<Name, Part> binder : arm.binders().entrySet()) {
      read(binder.getValue(), facts);
      builder.bind(binder.getKey(), binder.getValue().operand);
    }
    return true;
  }

  /** Writes the error for a value that fits none of the arms, if there can be such a value. */
  void finish(Span span) {
    if (land(new ArrayList<>(pending), null, null) == null) {
      return;
    }
    int value = subject.operand;
    if (subjectMaker != null) {
      Instruction again = Instruction.of(Kind.APPLY, builder.newSlot(), subjectMaker.operands());
      value = builder.emit(again.by(Primitive.TUPLE));
    }
    builder.emit(Instruction.of(Kind.NO_PATTERN, NONE, value).at(span));
  }

  private static boolean mayFit(Arm arm, PatternFacts facts) {
    for (PatternTest test : arm.tests()) {
      if (facts.mustFail(test)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Leads the jumps that still need this test to the next instruction, or all of them if there is
   * no test. It removes those from the list, and gives what holds there, or null if nothing gets
   * there.
   */
  private @Nullable PatternFacts land(
      List<Jump> jumps, @Nullable PatternTest test, @Nullable PatternFacts fallingThrough) {
    PatternFacts facts = fallingThrough;
    for (int i = jumps.size() - 1; i >= 0; i--) {
      if (test == null || !jumps.get(i).facts().hasPassed(test)) {
        Jump jump = jumps.remove(i);
        if (jump.address() != NONE) {
          builder.patchJump(jump.address());
        }
        if (facts == null) {
          facts = jump.facts();
        } else {
          facts.meet(jump.facts());
        }
      }
    }
    return facts;
  }

  private void read(Part part, PatternFacts facts) {
    if (part.whole != null && part.read != null && facts.noteRead(part)) {
      read(part.whole, facts);
      builder.emit(part.read);
    }
  }

  /**
   * Adds what a pattern asks of a part to the arm. Returns false if the part surely does not fit.
   */
  private boolean collect(Pattern pattern, Part part, Arm arm) {
    if (pattern instanceof Pattern.Binder binder) {
      arm.binders().put(binder.name(), part);
    } else if (pattern instanceof Pattern.Constant it) {
      arm.tests().add(test(part, Kind.TEST_CONSTANT, it.datum().value()));
    } else if (pattern instanceof Pattern.Compound compound) {
      Instruction maker = tupleMaker(part);
      return maker != null ? collectMade(compound, maker, part, arm) : open(compound, part, arm);
    }
    return true;
  }

  private boolean collectMade(Pattern.Compound pattern, Instruction maker, Part tuple, Arm arm) {
    int[] operands = maker.operands();
    boolean fits = pattern.kind() == ValueKind.TUPLE && pattern.parts().size() == operands.length;
    for (int i = 0; fits && i < operands.length; i++) {
      int operand = operands[i];
      Part part = tuple.parts.computeIfAbsent(key(NONE, i), key -> new Part(operand));
      fits = collect(pattern.parts().get(i), part, arm);
    }
    return fits;
  }

  private boolean open(Pattern.Compound pattern, Part whole, Arm arm) {
    PatternTest shape =
        switch (pattern.kind()) {
          case TUPLE -> test(whole, Kind.TEST_TUPLE, (long) pattern.parts().size());
          case LIST -> test(whole, Kind.TEST_CELL, null);
          default -> test(whole, Kind.TEST_MAP, null);
        };
    arm.tests().add(shape);
    boolean fits = true;
    for (int i = 0; fits && i < pattern.parts().size(); i++) {
      Pattern inner = pattern.parts().get(i);
      if (pattern.kind() == ValueKind.MAP) {
        PatternTest hasKey = test(whole, Kind.LOOK_UP, pattern.keys().get(i).value());
        arm.tests().add(hasKey);
        fits = collect(inner, part(hasKey, 0), arm);
      } else if (!(inner instanceof Pattern.Any)) {
        fits = collect(inner, part(shape, i), arm);
      }
    }
    return fits;
  }

  /** The one test of a part with this kind and this second operand. */
  private PatternTest test(Part part, Kind kind, @Nullable Object argument) {
    int second = argument == null ? NONE : builder.constant(argument);
    return part.tests.computeIfAbsent(
        key(kind.ordinal(), second),
        key -> {
          int result = kind == Kind.LOOK_UP ? builder.newSlot() : NONE;
          Instruction instruction =
              second == NONE
                  ? Instruction.of(kind, result, part.operand)
                  : Instruction.of(kind, result, part.operand, second);
          return new PatternTest(
              testCount++, part, instruction, kind == Kind.TEST_CONSTANT ? argument : null);
        });
  }

  /** The one part with this index of a value that has passed this test. */
  private Part part(PatternTest shape, int index) {
    Part whole = shape.part();
    Instruction test = shape.instruction();
    return whole.parts.computeIfAbsent(
        key(shape.number(), index),
        key ->
            switch (test.kind()) {
              case LOOK_UP -> new Part(test.result());
              case TEST_TUPLE ->
                  new Part(
                      whole,
                      Instruction.of(Kind.PART, builder.newSlot(), test.operands()).to(index));
              default ->
                  new Part(
                      whole,
                      Instruction.of(
                          index == 0 ? Kind.HEAD : Kind.TAIL, builder.newSlot(), whole.operand));
            });
  }

  private static long key(int first, int second) {
    return ((long) first << Integer.SIZE) + second;
  }

  /** The instruction shortly before the {@code case} that made this part as a tuple, if any. */
  private @Nullable Instruction tupleMaker(Part part) {
    for (int at = start - 1; at >= Math.max(0, start - LONGEST_SEARCH); at--) {
      Instruction it = builder.instruction(at);
      if (it.result() == part.operand) {
        return it.primitive() == Primitive.TUPLE || it.primitive() == Primitive.BOTH ? it : null;
      }
    }
    return null;
  }
}
