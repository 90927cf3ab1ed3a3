package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Span;

/**
 * What the channel of each variable holds under a lazy encoding. A parameter or a definition is a
 * trigger, but a pattern binds whatever it finds in a value.
 */
final class LazyVariables {
  enum Role {
    /** A name that is sent the continuation that wants its value. */
    TRIGGER,
    /** A part of a structure: a trigger, or else a value that is not a name. */
    PART,
    /** A part that is the tail of a list, so that its value is known to be a list. */
    TAIL,
    /** A value, which may be the name of a function. */
    VALUE,
    /** A name on which the context serves a function from data to data. */
    SERVED
  }

  private final Map<Name, Role> roles = new HashMap<>();
  private final Forcing forcing;

  LazyVariables(Forcing forcing) {
    this.forcing = forcing;
  }

  void declare(Name x, Role role) {
    roles.put(x, role);
  }

  Role role(Name x) {
    return roles.getOrDefault(x, Role.TRIGGER);
  }

  /** [[x]]p */
  Process use(Name x, Name p, Span span) {
    return switch (role(x)) {
      case TRIGGER -> send(span, x, p);
      case PART, TAIL -> ask(x, p, span);
      case VALUE -> send(span, p, x);
      case SERVED -> served(x, p, span);
    };
  }

  /**
   * Sends the value of a part on p. Sorts do not follow the test, so the value gets a name of its
   * own, or it would have to have the sort of a trigger.
   *
   * <pre>{@code
   * if @name(a) then a<p> else case a of { v -> p<v> }
   * }</pre>
   */
  static Process ask(Name a, Name p, Span span) {
    Name v = Name.fresh("v");
    Process.Arm value = new Process.Arm(new Pattern.Binder(v), send(span, p, v));
    return NameLoop.ifName(span, a, send(span, a, p), new Process.Case(a, List.of(value), span));
  }

  /** {@code new v. (p<v> | !v(x,k). new s. (x<s>, forced | s(w). f<w,k>))} */
  private Process served(Name f, Name p, Span span) {
    Name v = Name.fresh("v");
    Name x = Name.fresh("x");
    Name k = Name.fresh("k");
    Name s = Name.fresh("s");
    Name w = Name.fresh("w");
    Process call =
        restrict(
            s, forcing.whole(q -> send(span, x, q), s), receive(span, s, w, send(span, f, w, k)));
    return restrict(v, send(span, p, v), serve(span, v, List.of(x, k), call));
  }
}
