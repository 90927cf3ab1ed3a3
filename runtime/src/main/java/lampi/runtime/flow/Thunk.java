package lampi.runtime.flow;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Process;
import org.jspecify.annotations.Nullable;

/**
 * A name that is served once and then replicated: {@code x(r). new s. (body | s(w). (r<w> | !x(t).
 * t<w>))}, with s as the body's continuation.
 */
public record Thunk(Process body, Name continuation) {
  /** The input as a thunk, or null if it has another shape. */
  public static @Nullable Thunk of(Process.Input input) {
    if (!input.replicated()
        && input.parameters().size() == 1
        && input.body() instanceof Process.Restriction restriction
        && restriction.names().size() == 1
        && restriction.body() instanceof Process.Parallel both
        && both.parts().size() == 2) {
      Name s = restriction.names().get(0);
      for (int i = 0; i < 2; i++) {
        if (both.parts().get(i) instanceof Process.Input update
            && update.channel().equals(s)
            && memoises(update, input)) {
          return new Thunk(both.parts().get(1 - i), s);
        }
      }
    }
    return null;
  }

  private static boolean memoises(Process.Input update, Process.Input first) {
    if (update.replicated()
        || update.parameters().size() != 1
        || !(update.body() instanceof Process.Parallel both)
        || both.parts().size() != 2) {
      return false;
    }
    Name w = update.parameters().get(0);
    for (int i = 0; i < 2; i++) {
      if (answers(both.parts().get(i), first, w)
          && both.parts().get(1 - i) instanceof Process.Input later
          && later.replicated()
          && later.channel().equals(first.channel())
          && answers(later.body(), later, w)) {
        return true;
      }
    }
    return false;
  }

  private static boolean answers(Process process, Process.Input request, Name w) {
    return process instanceof Process.Output output
        && request.parameters().equals(List.of(output.channel()))
        && output.values().equals(List.of(w))
        && output.next() instanceof Process.Nil;
  }
}
