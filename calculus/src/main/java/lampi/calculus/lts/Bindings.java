package lampi.calculus.lts;

import lampi.calculus.syntax.Name;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/** What bound names stand for, innermost first. Null is the empty list. */
final class Bindings {
  final Name name;
  final TraceValue value;
  final @Nullable Bindings outer;
  private final int length;

  Bindings(Name name, TraceValue value, @Nullable Bindings outer) {
    this.name = name;
    this.value = value;
    this.outer = outer;
    length = length(outer) + 1;
  }

  static int length(@Nullable Bindings bindings) {
    return bindings == null ? 0 : bindings.length;
  }

  static TraceValue lookUp(@Nullable Bindings bindings, Name name) {
    if (name.isFree()) {
      return new TraceValue.Free(name.text());
    }
    for (Bindings binding = bindings; binding != null; binding = binding.outer) {
      if (binding.name.id() == name.id()) {
        return binding.value;
      }
    }
    throw new IllegalStateException(name.text() + " is used outside its binder");
  }
}
