package lampi.compiler.passes;

import java.util.List;
import lampi.calculus.syntax.Name;
import lampi.compiler.ir.Code;
import org.jspecify.annotations.Nullable;

/** Recognises two kinds of input by their shape: forwarders and thunks. */
public final class InputShapes {
  /** The computation of a thunk, with the name on which it answers. */
  public record Thunk(Code body, Name continuation) {}

  private InputShapes() {}

  /** If the input is a forwarder {@code a(x, y). b<x, y>}, returns b. Otherwise returns null. */
  public static @Nullable Name forwardsTo(Code.Receive input) {
    return input.body() instanceof Code.Send output
            && Code.isNothing(output.next())
            && output.values().equals(input.parameters())
            && !input.parameters().contains(output.channel())
        ? output.channel()
        : null;
  }

  /**
   * If the input is a thunk {@code x(r). new s. (body | s(w). (r<w> | !x(t). t<w>))}, returns its
   * body and s. Otherwise returns null. A thunk computes its answer for the first request, and
   * repeats it for later ones.
   */
  public static @Nullable Thunk thunk(Code.Receive input) {
    if (!input.isReplicated()
        && input.parameters().size() == 1
        && input.body() instanceof Code.Restrict restriction
        && restriction.names().size() == 1
        && Code.parts(restriction.body()).size() == 2) {
      List<Code> both = Code.parts(restriction.body());
      Name s = restriction.names().get(0);
      for (int i = 0; i < 2; i++) {
        if (both.get(i) instanceof Code.Receive update
            && update.channel().equals(s)
            && memoises(update, input)) {
          return new Thunk(both.get(1 - i), s);
        }
      }
    }
    return null;
  }

  private static boolean memoises(Code.Receive update, Code.Receive first) {
    List<Code> both = Code.parts(update.body());
    if (update.isReplicated() || update.parameters().size() != 1 || both.size() != 2) {
      return false;
    }
    Name w = update.parameters().get(0);
    for (int i = 0; i < 2; i++) {
      if (answers(both.get(i), first, w)
          && both.get(1 - i) instanceof Code.Receive later
          && later.isReplicated()
          && later.channel().equals(first.channel())
          && answers(later.body(), later, w)) {
        return true;
      }
    }
    return false;
  }

  private static boolean answers(Code process, Code.Receive request, Name w) {
    return process instanceof Code.Send output
        && request.parameters().equals(List.of(output.channel()))
        && output.values().equals(List.of(w))
        && Code.isNothing(output.next());
  }
}
