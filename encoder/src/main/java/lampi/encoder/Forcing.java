package lampi.encoder;

import static lampi.calculus.syntax.ProcessBuilders.ifData;
import static lampi.calculus.syntax.ProcessBuilders.receive;
import static lampi.calculus.syntax.ProcessBuilders.restrict;
import static lampi.calculus.syntax.ProcessBuilders.send;
import static lampi.calculus.syntax.ProcessBuilders.serve;
import static lampi.calculus.text.Span.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;

/**
 * Makes the values of a lazy encoding whole, for a comparison, a primitive or the context. The only
 * names in a whole structure are the triggers of functions.
 */
final class Forcing {
  private static final String FORCE = "Force";
  private static final String FORCE_EACH = "ForceEach";
  private static final String EXPORT = "Export";

  private final boolean needed;
  private boolean forces;
  private boolean exports;

  Forcing(Contents contents) {
    needed = contents == Contents.NAMES_IN_STRUCTURES;
  }

  /** Whether the program can make a value that is not whole. */
  boolean isNeeded() {
    return needed;
  }

  /** {@code new q. ([[M]]q | q(v). Force(v,p))}, or just [[M]]p if all values are whole. */
  Process whole(Function<Name, Process> m, Name p) {
    forces |= needed;
    return needed ? then(m, FORCE, p) : m.apply(p);
  }

  /** {@code new q. ([[M]]q | q(v). Export(v,p))} */
  Process exported(Function<Name, Process> m, Name p) {
    exports = true;
    forces |= needed;
    return then(m, EXPORT, p);
  }

  List<Definition> constants() {
    List<Definition> constants = new ArrayList<>();
    if (exports) {
      constants.add(export());
    }
    if (forces) {
      constants.add(force());
      constants.add(forceEach());
    }
    return constants;
  }

  private static Process then(Function<Name, Process> m, String constant, Name p) {
    Name q = Name.fresh("q");
    Name v = Name.fresh("v");
    return restrict(q, m.apply(q), receive(NONE, q, v, call(constant, v, p)));
  }

  /**
   * {@code Force(x,k) = if data x then k<x> else if @name(x) then k<x> else ForceEach(x, @names(x),
   * [], k)}
   */
  private static Definition force() {
    Name x = Name.fresh("x");
    Name k = Name.fresh("k");
    Process other = NameLoop.ifName(NONE, x, send(NONE, k, x), NameLoop.start(FORCE_EACH, x, k));
    return new Definition(FORCE, List.of(x, k), ifData(NONE, x, send(NONE, k, x), other));
  }

  /**
   * The loop whose step asks the trigger n, and keeps it only if the answer is a function.
   *
   * <pre>{@code
   * new q. (n<q> | q(v). if @name(v) then NEXT(n) else new s. (Force(v,s) | s(w). NEXT(w)))
   * }</pre>
   */
  private static Definition forceEach() {
    NameLoop loop = new NameLoop(FORCE_EACH);
    Name q = Name.fresh("q");
    Name v = Name.fresh("v");
    Name s = Name.fresh("s");
    Name w = Name.fresh("w");
    Process part = restrict(s, call(FORCE, v, s), receive(NONE, s, w, loop.next(w)));
    Process answered = NameLoop.ifName(NONE, v, loop.next(loop.name), part);
    return loop.definition(restrict(q, send(NONE, loop.name, q), receive(NONE, q, v, answered)));
  }

  /**
   * Gives the context a whole value, or a function that is called as one of Milner's encoding is.
   *
   * <pre>{@code
   * Export(v,k) = if @name(v) then new f. (k<f> | !f(x,r). CALL) else Force(v,k)
   * CALL        = new q. (new t. (v<t,q> | !t(s). the part x on s) | q(w). Export(w,r))
   * }</pre>
   */
  private Definition export() {
    Name v = Name.fresh("v");
    Name k = Name.fresh("k");
    Name f = Name.fresh("f");
    Name x = Name.fresh("x");
    Name r = Name.fresh("r");
    Name t = Name.fresh("t");
    Name s = Name.fresh("s");
    Process argument = serve(NONE, t, List.of(s), LazyVariables.ask(x, s, NONE));
    Process call = then(q -> restrict(t, send(NONE, v, t, q), argument), EXPORT, r);
    Process function = restrict(f, send(NONE, k, f), serve(NONE, f, List.of(x, r), call));
    Process data = needed ? call(FORCE, v, k) : send(NONE, k, v);
    return new Definition(EXPORT, List.of(v, k), NameLoop.ifName(NONE, v, function, data));
  }

  private static Process call(String constant, Name x, Name k) {
    return new Process.Call(constant, List.of(x, k), NONE);
  }
}
