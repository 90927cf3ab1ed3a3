package lampi.runtime.assembler;

import static java.util.Objects.requireNonNull;
import static lampi.runtime.routine.Instruction.NONE;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.compiler.ir.Code;
import lampi.runtime.routine.Instruction;
import lampi.runtime.routine.Instruction.Kind;
import lampi.runtime.routine.Routine;
import lampi.runtime.value.Place;
import org.jspecify.annotations.Nullable;

/**
 * Writes the instructions for inputs, outputs and choices.
 *
 * <p>Half of all prefixes find their partner waiting. So where a prefix ends its routine, and the
 * run need not take its steps literally, the code first tries to communicate at once and to go on
 * in the same thread. Only if that fails does it make a closure and an offer.
 */
final class PrefixTranslator {
  /** The branches that are ready are the bits of one integer. */
  private static final int MOST_POLLED = Long.SIZE - 2;

  /**
   * An input or an output, with the matches that stand before it in a choice.
   *
   * @param values null for an input
   */
  private record Prefix(
      List<Code.Match> matches,
      Name channel,
      @Nullable List<Expression> values,
      @Nullable Continuation next,
      Place place) {
    boolean canGoOnDirectly() {
      return next == null || next.direct() != null;
    }
  }

  private final RoutineBuilder builder;
  private final Assembler assembler;
  private final OperandTranslator operands;
  private final boolean direct;

  PrefixTranslator(RoutineBuilder builder, boolean inTail) {
    this.builder = builder;
    this.assembler = builder.assembler;
    this.operands = new OperandTranslator(builder);
    this.direct = inTail && assembler.goesOnDirectly;
  }

  void send(Code.Send code) {
    alone(prefix(List.of(), code, null));
  }

  void receive(Code.Receive code) {
    alone(prefix(List.of(), code, null));
  }

  private void alone(Prefix prefix) {
    if (prefix.next() != null && prefix.canGoOnDirectly()) {
      int unready = jumpUnless(ready(prefix));
      builder.patchJump(communicateAtOnce(prefix));
      builder.patchJump(unready);
    }
    offer(prefix, NONE);
  }

  void choose(Code.Choose code) {
    Place.Kind kind = code.idle() ? Place.Kind.IDLE_CHOICE : Place.Kind.CHOICE;
    Place place = assembler.place(kind, "", code.span());
    List<Prefix> branches = new ArrayList<>();
    addBranches(code, List.of(), place, branches);
    if (direct && branches.size() <= MOST_POLLED) {
      takeReadyBranch(branches);
    }
    int choice = builder.emit(Instruction.of(Kind.NEW_CHOICE, builder.newSlot()).at(place));
    for (Prefix branch : branches) {
      List<Integer> skips = jumpsUnlessMatched(branch);
      offer(branch, choice);
      skips.forEach(builder::patchJump);
    }
    builder.emit(Instruction.of(Kind.CHOOSE, NONE, choice));
  }

  /**
   * {@link lampi.compiler.ir.IrVerifier} has the forms of a branch. Only {@code 0} adds nothing.
   */
  private void addBranches(Code code, List<Code.Match> matches, Place choice, List<Prefix> all) {
    if (code instanceof Code.Choose inner) {
      inner.branches().forEach(branch -> addBranches(branch, matches, choice, all));
    } else if (code instanceof Code.Match match) {
      List<Code.Match> more = new ArrayList<>(matches);
      more.add(match);
      addBranches(match.body(), more, choice, all);
    } else if (code instanceof Code.Send output) {
      all.add(prefix(matches, output, choice));
    } else if (!Code.isNothing(code)) {
      all.add(prefix(matches, (Code.Receive) code, choice));
    }
  }

  private Prefix prefix(List<Code.Match> matches, Code.Send code, @Nullable Place choice) {
    Place.Kind kind = code.idle() ? Place.Kind.IDLE_OUTPUT : Place.Kind.OUTPUT;
    Place place = assembler.place(kind, code.channel().text(), code.span(), choice);
    Continuation next =
        Code.isNothing(code.next())
            ? null
            : Continuation.of(builder, List.of(), code.next(), null, direct);
    return new Prefix(matches, code.channel(), code.values(), next, place);
  }

  private Prefix prefix(List<Code.Match> matches, Code.Receive code, @Nullable Place choice) {
    Place.Kind kind =
        switch (code.mode()) {
          case ONCE -> Place.Kind.INPUT;
          case IDLE -> Place.Kind.IDLE_INPUT;
          case REPLICATED -> Place.Kind.REPLICATED_INPUT;
        };
    if (code.isReplicated()) {
      assembler.served.add(code.channel());
    }
    Place place = assembler.place(kind, code.channel().text(), code.span(), choice);
    Continuation next =
        Continuation.of(
            builder, code.parameters(), code.body(), code.link(), direct && !code.isReplicated());
    return new Prefix(matches, code.channel(), null, next, place);
  }

  /** Takes one of the branches that look ready, at random, or else falls through. */
  private void takeReadyBranch(List<Prefix> branches) {
    int mask = builder.emit(Instruction.of(Kind.MOVE, builder.newSlot(), builder.constant(0L)));
    for (int i = 0; i < branches.size(); i++) {
      Prefix branch = branches.get(i);
      List<Integer> skips = jumpsUnlessMatched(branch);
      // A message that goes wrong makes the whole choice go wrong, whichever branch is ready.
      operands.after(0, branch.values() == null ? List.of() : branch.values());
      skips.add(jumpUnless(ready(branch)));
      int bit = builder.constant(1L << i);
      builder.emit(Instruction.of(Kind.COMPUTE, mask, mask, bit).by(Operator.ADD));
      skips.forEach(builder::patchJump);
    }
    int picked = builder.emit(Instruction.of(Kind.PICK, builder.newSlot(), mask));
    for (int i = 0; i < branches.size(); i++) {
      if (branches.get(i).canGoOnDirectly()) {
        int bit = builder.constant(1L << i);
        int other =
            jumpUnless(builder.emit(Instruction.of(Kind.SAME, builder.newSlot(), picked, bit)));
        builder.patchJump(communicateAtOnce(branches.get(i)));
        builder.patchJump(other);
      }
    }
  }

  private int ready(Prefix prefix) {
    int channel = builder.operand(prefix.channel());
    int sends = builder.constant(prefix.values() != null);
    return builder.emit(Instruction.of(Kind.READY, builder.newSlot(), channel, sends));
  }

  /** Ends the routine if a partner waits. Gives the address of the jump for when none does. */
  private int communicateAtOnce(Prefix prefix) {
    Continuation next = prefix.next();
    int[] all = operands.after(1, prefix.values() == null ? List.of() : prefix.values());
    all[0] = builder.operand(prefix.channel());
    int failure = builder.address();
    if (prefix.values() == null) {
      int arity = requireNonNull(next).closed().arity();
      int message =
          builder.emit(
              Instruction.of(Kind.TAKE, builder.newSlot(), all[0], builder.constant((long) arity)));
      int[] parameters = new int[arity];
      for (int i = 0; i < arity; i++) {
        parameters[i] =
            arity == 1
                ? message
                : builder.emit(Instruction.of(Kind.ELEMENT, builder.newSlot(), message).to(i));
      }
      next.call(builder, parameters);
      return failure;
    }
    builder.emit(Instruction.of(Kind.GIVE, NONE, all));
    if (next == null) {
      builder.emit(Instruction.of(Kind.RETURN, NONE, builder.constant(Routine.DONE)));
    } else {
      next.call(builder);
    }
    return failure;
  }

  private void offer(Prefix prefix, int choice) {
    int[] all = operands.after(3, prefix.values() == null ? List.of() : prefix.values());
    all[0] = choice;
    all[1] = builder.operand(prefix.channel());
    all[2] = prefix.next() == null ? NONE : prefix.next().close(builder);
    Kind kind = prefix.values() == null ? Kind.RECEIVE : Kind.SEND;
    builder.emit(Instruction.of(kind, NONE, all).at(prefix.place()));
  }

  private List<Integer> jumpsUnlessMatched(Prefix branch) {
    List<Integer> jumps = new ArrayList<>();
    for (Code.Match match : branch.matches()) {
      jumps.add(jumpUnless(operands.holds(match)));
    }
    return jumps;
  }

  /** Emits a jump that has yet to be patched, and gives its address. */
  private int jumpUnless(int condition) {
    builder.emit(Instruction.of(Kind.BRANCH, NONE, condition));
    return builder.address() - 1;
  }
}
