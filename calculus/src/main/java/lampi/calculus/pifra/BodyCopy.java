package lampi.calculus.pifra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Expression;
import lampi.calculus.syntax.Name;

/**
 * One copy of a definition's body in the translation. It knows the name that each binder of the
 * text has in this copy. Binders are all different, so none has to be forgotten at its scope's end.
 */
final class BodyCopy {
  private final String constant;
  private final Map<Name, Name> names = new HashMap<>();

  BodyCopy(String constant) {
    this.constant = constant;
  }

  /** The constant in whose definition the text stands. */
  String constant() {
    return constant;
  }

  /** Lets a binder of the text stand for a name of the translation. */
  void substitute(Name binder, Name name) {
    names.put(binder, name);
  }

  /** Gives each binder a new name. */
  List<Name> bind(List<Name> binders) {
    binders.forEach(binder -> substitute(binder, Name.fresh(binder.text())));
    return binders.stream().map(this::name).toList();
  }

  /** Every expression of pifra is a name. */
  Name name(Expression written) {
    return names.getOrDefault((Name) written, (Name) written);
  }

  List<Expression> names(List<? extends Expression> written) {
    return written.stream().<Expression>map(this::name).toList();
  }
}
