package lampi.runtime.assembler;

import static java.util.Objects.requireNonNull;
import static lampi.runtime.routine.Instruction.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Span;
import lampi.compiler.ir.Code;
import lampi.compiler.ir.IrFunction;
import lampi.compiler.ir.Shape;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * Writes the instructions for code. Each method gives the operand that holds the code's value,
 * which for a process is {@link Routine#DONE}. In tail position it ends the routine instead.
 */
final class Translator implements Code.Visitor<Integer> {
  /** A branch that has not been joined, and the address from which another worker may take it. */
  private record Forked(Code branch, int from) {}

  private final RoutineBuilder builder;
  private final Assembler assembler;
  private final OperandTranslator operands;
  private final Map<Name, Forked> forks;
  private final boolean inTail;

  /** The translator for the same routine that is not in tail position. */
  private final Translator inner;

  private Translator(RoutineBuilder builder, @Nullable Translator inner) {
    this.builder = builder;
    this.assembler = builder.assembler;
    this.operands = new OperandTranslator(builder);
    this.forks = inner == null ? new HashMap<>(0) : inner.forks;
    this.inTail = inner != null;
    this.inner = inner == null ? this : inner;
  }

  /** Ends a routine with this code, and gives its body. */
  static Routine.Body body(RoutineBuilder builder, Code code) {
    new Translator(builder, new Translator(builder, null)).translate(code);
    return builder.finish();
  }

  /** Writes the whole body of a function. */
  static Routine.Body function(RoutineBuilder builder, IrFunction function) {
    builder.bindSelf(function.name());
    builder.captureFields(Assembler.fields(function));
    builder.emit(Instruction.of(Kind.ENTER, NONE));
    return body(builder, function.body());
  }

  private int translate(Code code) {
    DeepStack.stopIfInterrupted();
    return code.accept(this);
  }

  private int result(int operand) {
    return inTail ? builder.emit(Instruction.of(Kind.RETURN, NONE, operand)) : operand;
  }

  private int done() {
    return result(builder.constant(Routine.DONE));
  }

  @Override
  public Integer parallel(Code.Parallel code) {
    int last = code.parts().size() - 1;
    for (int i = 0; i < last; i++) {
      inner.translate(code.parts().get(i));
    }
    return last < 0 ? done() : translate(code.parts().get(last));
  }

  /**
   * Emits a {@code NEW} for each name. Only the body shows whether a name has a replicated input,
   * so each instruction gets its {@link Place} after the body has been translated.
   */
  @Override
  public Integer restrict(Code.Restrict code) {
    int address = builder.address();
    for (Name name : code.names()) {
      builder.bind(name, builder.emit(Instruction.of(Kind.NEW, builder.newSlot())));
    }
    int result = translate(code.body());
    for (Name name : code.names()) {
      Place.Kind kind = assembler.served.contains(name) ? Place.Kind.SERVED_NAME : Place.Kind.NAME;
      Place place = assembler.place(kind, name.text(), Span.NONE);
      builder.replace(address++, Instruction.of(Kind.NEW, builder.operand(name)).at(place));
    }
    return result;
  }

  @Override
  public Integer send(Code.Send code) {
    new PrefixTranslator(builder, inTail).send(code);
    return done();
  }

  @Override
  public Integer receive(Code.Receive code) {
    new PrefixTranslator(builder, inTail).receive(code);
    return done();
  }

  @Override
  public Integer choose(Code.Choose code) {
    new PrefixTranslator(builder, inTail).choose(code);
    return done();
  }

  @Override
  public Integer match(Code.Match code) {
    return branch(operands.holds(code), code.body(), Code.NOTHING, Span.NONE);
  }

  @Override
  public Integer unfold(Code.Unfold code) {
    Routine callee = assembler.constant(code.constant());
    int[] all = operands.after(1, code.arguments());
    all[0] = builder.constant(requireNonNull(callee.only()));
    return builder.emit(callWith(all).of(callee));
  }

  @Override
  public Integer call(Code.Call code) {
    int[] all = operands.after(1, code.arguments());
    all[0] = code.callee().accept(operands);
    // The places of a curried call have consecutive indices.
    List<Place> places = new ArrayList<>(code.sites().size());
    for (Code.Site site : code.sites()) {
      places.add(assembler.place(Place.Kind.OUTPUT, site.channel(), site.span()));
    }
    Instruction call =
        callWith(all).at(places.get(0)).to(code.isCurried() ? Instruction.CURRIED : NONE);
    Routine known = code.callee() instanceof Name name ? assembler.functions.get(name) : null;
    return builder.emit(known != null && runsAtOnce(known, code) ? call.of(known) : call);
  }

  /** A thunk may have run already, and a curried function may want other arguments. */
  private static boolean runsAtOnce(Routine callee, Code.Call call) {
    return callee.kind() == (call.isCurried() ? Routine.Kind.CURRIED : Routine.Kind.FUNCTION)
        && callee.arity() == call.arguments().size();
  }

  @Override
  public Integer inspect(Code.Inspect code) {
    int subject = code.subject().accept(operands);
    Shape shape = code.shape();
    int wanted =
        builder.constant((long) (shape.isConstructor() ? shape.code() : shape.parameters()));
    int test = builder.address();
    builder.emit(
        Instruction.of(
            shape.isConstructor() ? Kind.TEST_SHAPE : Kind.TEST_ARITY, NONE, subject, wanted));
    for (int i = 0; i < shape.fields(); i++) {
      Instruction field = Instruction.of(Kind.FIELD, builder.newSlot(), subject);
      builder.bind(
          code.fields().get(i),
          builder.emit(field.to(RoutineBuilder.positionOfField(i, shape.fields()))));
    }
    return arms(test, code.consequent(), code.alternative());
  }

  private Instruction callWith(int[] all) {
    return inTail
        ? Instruction.of(Kind.TAIL_CALL, NONE, all)
        : Instruction.of(Kind.CALL, builder.newSlot(), all);
  }

  @Override
  public Integer conditional(Code.If code) {
    return branch(
        code.condition().accept(operands), code.consequent(), code.alternative(), code.span());
  }

  @Override
  public Integer cases(Code.Case code) {
    PatternTranslator patterns = new PatternTranslator(builder, code.subject().accept(operands));
    int result = builder.newSlot();
    List<Integer> ends = new ArrayList<>();
    for (Code.Arm arm : code.arms()) {
      if (!patterns.enter(arm.pattern())) {
        continue;
      }
      int value = translate(arm.body());
      if (!inTail) {
        // The value of an only arm can stay where it is, so a later case sees how it was made.
        result =
            code.arms().size() == 1
                ? value
                : builder.emit(Instruction.of(Kind.MOVE, result, value));
        ends.add(builder.address());
        builder.emit(Instruction.of(Kind.JUMP, NONE));
      }
    }
    patterns.finish(code.span());
    ends.forEach(builder::patchJump);
    return result;
  }

  private int branch(int condition, Code consequent, Code alternative, Span span) {
    int test = builder.address();
    builder.emit(Instruction.of(Kind.BRANCH, NONE, condition).at(span));
    return arms(test, consequent, alternative);
  }

  /** Writes the code that follows a test, and the code that it jumps to. */
  private int arms(int test, Code consequent, Code alternative) {
    if (inTail) {
      translate(consequent);
      builder.patchJump(test);
      return translate(alternative);
    }
    int result = builder.newSlot();
    builder.emit(Instruction.of(Kind.MOVE, result, translate(consequent)));
    int jump = builder.address();
    builder.emit(Instruction.of(Kind.JUMP, NONE));
    builder.patchJump(test);
    builder.emit(Instruction.of(Kind.MOVE, result, translate(alternative)));
    builder.patchJump(jump);
    return result;
  }

  /**
   * Makes the closures of a group of functions that may use each other. If a closure captures one
   * that is not made yet, that capture is left empty, and a {@code TIE} fills it in once all are
   * made.
   */
  @Override
  public Integer define(Code.Define code) {
    Set<Integer> unmade = new HashSet<>();
    for (IrFunction function : code.functions()) {
      assembler.declare(function);
      builder.bind(function.name(), builder.newSlot());
      unmade.add(builder.operand(function.name()));
    }
    List<Instruction> ties = new ArrayList<>();
    for (IrFunction function : code.functions()) {
      Routine routine = requireNonNull(assembler.functions.get(function.name()));
      int closure = builder.operand(function.name());
      int[] captures = captures(function, routine);
      for (int i = 0; i < captures.length; i++) {
        if (unmade.contains(captures[i])) {
          ties.add(Instruction.of(Kind.TIE, NONE, closure, captures[i]).to(i));
          captures[i] = NONE;
        }
      }
      unmade.remove(closure);
      boolean shares =
          function.kind() == IrFunction.Kind.FORWARD && captures.length == 1 && captures[0] != NONE;
      builder.emit(Instruction.of(shares ? Kind.SHARE : Kind.CLOSE, closure, captures).of(routine));
    }
    ties.forEach(builder::emit);
    return translate(code.body());
  }

  private int[] captures(IrFunction function, Routine routine) {
    if (routine == Routine.READY) {
      return new int[] {inner.translate(function.body())};
    }
    RoutineBuilder nested = new RoutineBuilder(builder, routine.kind(), function.parameters());
    routine.define(function(nested, function));
    return nested.captureOperands();
  }

  @Override
  public Integer let(Code.Let code) {
    builder.bind(code.name(), inner.translate(code.value()));
    return translate(code.body());
  }

  @Override
  public Integer fork(Code.Fork code) {
    forks.put(code.handle(), new Forked(code.branch(), builder.address()));
    return translate(code.body());
  }

  @Override
  public Integer join(Code.Join code) {
    Forked forked = requireNonNull(forks.remove(code.handle()));
    int fork = builder.address();
    int result = builder.emit(Instruction.of(Kind.FORK, builder.newSlot()));
    int value = translate(forked.branch());
    builder.patchJump(fork);
    builder.addBranch(forked.from(), fork);
    return builder.emit(Instruction.of(Kind.JOIN, result, value));
  }

  @Override
  public Integer answer(Code.Return code) {
    return result(code.value().accept(operands));
  }
}
