package lampi.encoder.syntax;

import static lampi.encoder.syntax.Terms.binders;
import static lampi.encoder.syntax.Terms.parts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.DeepStack;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;

/** α-equivalence, by which tests compare terms. */
public final class Alpha {
  private Alpha() {}

  /** Whether two terms are the same but for their bound names. */
  public static boolean alike(Term left, Term right) {
    return DeepStack.call(() -> alike(left, right, new HashMap<>(), new HashMap<>()));
  }

  /** Each map takes a bound name to a mark that it shares with its counterpart. */
  private static boolean alike(Term m, Term n, Map<Name, Name> lefts, Map<Name, Name> rights) {
    if (m instanceof Variable x && n instanceof Variable y) {
      return lefts.getOrDefault(x.name(), x.name()).equals(rights.getOrDefault(y.name(), y.name()));
    }
    if (m instanceof Literal a && n instanceof Literal b) {
      return a.datum().equals(b.datum());
    }
    List<Term> ms = parts(m);
    List<Term> ns = parts(n);
    if (m.getClass() != n.getClass()
        || ms.size() != ns.size()
        || (m instanceof Term.Builtin f
            && n instanceof Term.Builtin g
            && f.primitive() != g.primitive())
        || (m instanceof Term.Case c && n instanceof Term.Case d && !shapes(c).equals(shapes(d)))
        || (m instanceof Operation a && n instanceof Operation b && a.operator() != b.operator())) {
      return false;
    }
    ShadowedEntries<Name, Name> left = new ShadowedEntries<>(lefts);
    ShadowedEntries<Name, Name> right = new ShadowedEntries<>(rights);
    List<Name> counterparts = binders(n);
    int next = 0;
    for (Name binder : binders(m)) {
      Name mark = Name.fresh("");
      left.bind(binder, mark);
      right.bind(counterparts.get(next++), mark);
    }
    boolean alike = true;
    for (int i = 0; alike && i < ms.size(); i++) {
      alike = alike(ms.get(i), ns.get(i), lefts, rights);
    }
    left.undo();
    right.undo();
    return alike;
  }

  private static List<Pattern> shapes(Term.Case cases) {
    return cases.arms().stream().map(arm -> arm.pattern().renamed(name -> Name.free(""))).toList();
  }
}
