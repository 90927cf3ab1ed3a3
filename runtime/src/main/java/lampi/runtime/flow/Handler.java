package lampi.runtime.flow;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lampi.runtime.routine.Routine;
import org.jspecify.annotations.Nullable;

/** A server on its way to becoming a routine. The passes fill it in one after another. */
final class Handler {
  final Variable name = new Variable();
  final List<Variable> parameters = new ArrayList<>();
  final boolean once;

  /** The handlers that are made together with this one, and may refer to each other. */
  final List<Handler> group;

  List<Statement> body = new ArrayList<>();

  /** How many messages it takes, one after another, before it does any work. */
  int curried = 1;

  /** The handler that a curried one answers with. */
  @Nullable Handler inner;

  /** A twin that takes all of a curried handler's arguments at once, if some caller has them. */
  @Nullable Handler direct;

  /** The value of a thunk that needs no evaluating. Such a handler has no body. */
  @Nullable Variable ready;

  /** Whether it only asks one other name, which may stand in for it if that is a thunk too. */
  boolean forwards;

  /** Whether any live code uses it. */
  boolean needed;

  /** What it needs from outside itself. */
  final Set<Variable> free = new LinkedHashSet<>();

  @Nullable Routine routine;

  /** Whether the instruction that makes its closure has been laid out. */
  boolean closed;

  Handler(boolean once, List<Handler> group) {
    this.once = once;
    this.group = group;
    name.handler = this;
    group.add(this);
  }

  /** Gives {@link #direct}. {@link Pruning} gives that its body, when this one's is complete. */
  Handler twin() {
    if (direct == null) {
      direct = new Handler(false, group);
      for (int i = 0; i < curried; i++) {
        direct.parameters.add(new Variable());
      }
    }
    return direct;
  }
}
