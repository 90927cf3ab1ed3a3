package lampi.runtime.routine;

import static java.util.Objects.requireNonNull;

import lampi.calculus.data.Values;
import lampi.runtime.value.WentWrong;
import org.jspecify.annotations.Nullable;

/** Stands in for a callee that is no closure: a channel, or a value that cannot be called. */
final class ForeignCallee extends EntryPoint {
  private static final ForeignCallee ENTRY = new ForeignCallee();

  private ForeignCallee() {
    super(false);
  }

  static Closure of(Object callee) {
    Closure closure = new Closure(ENTRY);
    closure.a = callee;
    return closure;
  }

  @Override
  @Nullable Object receive(Closure self, Object[] arguments, ExecutionContext context, int depth) {
    Object callee = requireNonNull(self.a);
    if (!Values.isName(callee)) {
      throw WentWrong.notAName(callee, context.siteSpan());
    }
    return context.request(callee, arguments);
  }
}
