package lampi.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A piece of code in the intermediate language. As in the calculus, every binder has a name of its
 * own, so no pass has to think about capture.
 *
 * <p>Code is either a <i>process</i> or a <i>computation</i>. A process makes names and offers, and
 * gives no value. A computation stands for a process that sends exactly one value on its
 * continuation name and does nothing else; that name is left unwritten, and {@link Return} gives
 * the value. Lowering produces only processes, and the passes turn some of them into computations.
 * {@link If}, {@link Case} and {@link Define} belong to both kinds.
 */
public sealed interface Code {
  /** The process {@code 0}. */
  Code NOTHING = new Parallel(List.of());

  <R> R accept(Visitor<R> visitor);

  /** One method for each form, so that a new form does not compile until all visitors have it. */
  interface Visitor<R> {
    R parallel(Parallel code);

    R restrict(Restrict code);

    R send(Send code);

    R receive(Receive code);

    R choose(Choose code);

    R match(Match code);

    R unfold(Unfold code);

    R conditional(If code);

    R cases(Case code);

    R define(Define code);

    R let(Let code);

    R fork(Fork code);

    R join(Join code);

    R inspect(Inspect code);

    R call(Call code);

    R answer(Return code);
  }

  /** The parts side by side, with nested compositions spliced in. */
  static Code parallel(List<Code> parts) {
    List<Code> flat = new ArrayList<>(parts.size());
    for (Code part : parts) {
      if (part instanceof Parallel inner) {
        flat.addAll(inner.parts());
      } else {
        flat.add(part);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Parallel(flat);
  }

  /** The processes that run side by side in this one. */
  static List<Code> parts(Code code) {
    return code instanceof Parallel parallel ? parallel.parts() : List.of(code);
  }

  /** A restriction of these names, merged with one that the body begins with. */
  static Code restrict(List<Name> names, Code body) {
    if (names.isEmpty() || !(body instanceof Restrict inner)) {
      return names.isEmpty() ? body : new Restrict(names, body);
    }
    List<Name> all = new ArrayList<>(names);
    all.addAll(inner.names());
    return new Restrict(all, inner.body());
  }

  static boolean isNothing(Code code) {
    return code instanceof Parallel parallel && parallel.parts().isEmpty();
  }

  /** {@code P | Q | ...}. One thread starts the parts, from left to right. */
  record Parallel(List<Code> parts) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.parallel(this);
    }
  }

  /** {@code new names. body} */
  record Restrict(List<Name> names, Code body) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.restrict(this);
    }
  }

  /**
   * {@code channel<values>. next}. If the channel is a function, the last value is the name that
   * gets its answer.
   *
   * @param idle whether a thread that waits here at the end of a run is idle, and not stuck
   */
  record Send(Name channel, List<Expression> values, Code next, boolean idle, Span span)
      implements Code {
    /** An output that nothing follows. */
    public Send(Name channel, List<Expression> values, Span span) {
      this(channel, values, NOTHING, false, span);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.send(this);
    }
  }

  /**
   * {@code channel(parameters). body}
   *
   * @param link if the input is one of the paper's links, the name that it forwards to
   */
  record Receive(
      Name channel, List<Name> parameters, Code body, Mode mode, @Nullable Name link, Span span)
      implements Code {
    /** How many messages an input takes, and what it means if none comes. */
    public enum Mode {
      /** One message. A thread that waits here at the end of a run is stuck. */
      ONCE,
      /** One message, at a server or a thunk. A thread that waits here is idle, and not stuck. */
      IDLE,
      /** Any number of messages. */
      REPLICATED
    }

    public boolean isReplicated() {
      return mode == Mode.REPLICATED;
    }

    public Receive withMode(Mode changed) {
      return new Receive(channel, parameters, body, changed, link, span);
    }

    public Receive withLink(@Nullable Name target) {
      return new Receive(channel, parameters, body, mode, target, span);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.receive(this);
    }
  }

  /**
   * {@code G + G + ...}. A branch is a {@link Send}, a {@link Receive} that is not replicated,
   * {@link #NOTHING}, a {@link Match} before a branch, or a choice.
   *
   * @param idle whether a thread that waits here at the end of a run is idle, and not stuck
   */
  record Choose(List<Code> branches, boolean idle, Span span) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choose(this);
    }
  }

  /** {@code [left = right] body} or, unless {@code equal}, {@code [left != right] body}. */
  record Match(Expression left, Expression right, boolean equal, Code body) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.match(this);
    }
  }

  /** The call of a π constant, which takes no step. */
  record Unfold(String constant, List<Expression> arguments, Span span) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unfold(this);
    }
  }

  /** {@code if condition then consequent else alternative} */
  record If(Expression condition, Code consequent, Code alternative, Span span) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** {@code case subject of { pattern -> body; ... }}. It goes wrong if no pattern fits. */
  record Case(Expression subject, List<Arm> arms, Span span) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cases(this);
    }
  }

  /** {@code pattern -> body} */
  record Arm(Pattern pattern, Code body) {}

  /** {@code new f, g. (server of f | server of g | body)}. The functions may use each other. */
  record Define(List<IrFunction> functions, Code body) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.define(this);
    }
  }

  /** {@code new q. (value with the continuation q | q(name). body)} */
  record Let(Name name, Code value, Code body) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }
  }

  /**
   * A computation that may run beside the body, until the body's {@link Join} asks for its value.
   * If no other worker has taken the branch by then, it runs there.
   */
  record Fork(Name handle, Code branch, Code body) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fork(this);
    }
  }

  /** The value of the {@link Fork} with this handle. It is always the value of a {@link Let}. */
  record Join(Name handle) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.join(this);
    }
  }

  /**
   * Tests whether a value is a function of a certain shape. If so, the consequent has the
   * function's fields under these names.
   */
  record Inspect(
      Expression subject, Shape shape, List<Name> fields, Code consequent, Code alternative)
      implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.inspect(this);
    }
  }

  /**
   * {@code callee<arguments, k>}, where k is the continuation. A <i>curried</i> call stands for a
   * chain of such messages with one argument each, in which each answer gets the next message.
   *
   * @param sites one for each message
   */
  record Call(Expression callee, List<Expression> arguments, List<Site> sites) implements Code {
    /** A call that is one message. */
    public Call(Expression callee, List<Expression> arguments, Site site) {
      this(callee, arguments, List.of(site));
    }

    public boolean isCurried() {
      return sites.size() > 1;
    }

    /** Whether each of its messages has one argument, as in the application of a λ-term. */
    public boolean isApplication() {
      return sites.size() == arguments.size();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** Where a message is sent, and how the source spells its channel, for reports to the user. */
  record Site(String channel, Span span) {}

  /** {@code k<value>}, where k is the continuation. */
  record Return(Expression value) implements Code {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.answer(this);
    }
  }
}
